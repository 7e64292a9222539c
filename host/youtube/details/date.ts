const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const NUMERIC = /^(?<year>\d{4})-?(?<month>\d\d)-?(?<day>\d\d)/;
const WRITTEN = [
  /(?<month>[A-Z][a-z]{2})[a-z]* (?<day>\d\d?), (?<year>\d{4})/,
  /(?<day>\d\d?) (?<month>[A-Z][a-z]{2})[a-z]* (?<year>\d{4})/,
];

/** The day in "2019-05-17T08:00:00-07:00", "20190517" or "Premiered May 17, 2019", as YYYY-MM-DD. */
export function dateIn(text: string): string | undefined {
  const {
    year,
    month = '',
    day = '',
  } = [NUMERIC, ...WRITTEN].map((form) => form.exec(text)).find(Boolean)?.groups ?? {};
  const number = Number(month) || MONTHS.indexOf(month) + 1;
  return year && number ? [year, String(number).padStart(2, '0'), day.padStart(2, '0')].join('-') : undefined;
}

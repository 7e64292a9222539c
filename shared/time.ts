/** Reads `90`, `1:30` or `1:02:03`, with optional decimals, as seconds. */
export function parseTime(text: string): number | undefined {
  const time = text.trim();
  if (!/^\d{1,6}(:[0-5]\d){0,2}(\.\d{1,3})?$/.test(time)) return undefined;
  const seconds = time.split(':').reduce((total, part) => total * 60 + Number(part), 0);
  return Math.round(seconds * 1000) / 1000;
}

const WITH_UNITS =
  /^(?:([\d.]+) ?h(?:ours?|rs?)? ?)?(?:([\d.]+) ?m(?:in(?:ute)?s?)? ?)?(?:([\d.]+) ?(?:s(?:ec(?:ond)?s?)?)?)?$/i;

/** Reads a time as people type it: also `1m30s`, and `1.30` for 1:30, as our file names have it. */
export function parseTypedTime(text: string): number | undefined {
  const typed = text.normalize('NFKC').trim().replaceAll(',', '.');
  if (/^\d+([. ][0-5]\d){1,2}$/.test(typed)) return parseTime(typed.replace(/[. ]/g, ':'));
  if (!/\d ?[hms]/i.test(typed)) return parseTime(typed);
  // In `1:30 min` and `1h30` the last number counts the next smaller unit.
  const spelt = typed.replace(/^(\d+)[.:]([0-5]\d) ?([hm][a-z]*)$/i, '$1$3$2').replace(/(h[a-z]* ?[\d.]+)$/i, '$1m');
  const [match, hours = 0, minutes = 0, seconds = 0] = WITH_UNITS.exec(spelt) ?? [];
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return match ? parseTime(total.toFixed(3)) : undefined;
}

/** `1.3` could be 1:30, 1:03, 1.3 minutes or 1.3 seconds. */
export const isAmbiguousTime = (text: string): boolean => /^\d+[.,]\d$/.test(text.normalize('NFKC').trim());

export function formatTime(seconds: number): string {
  const whole = Math.floor(seconds);
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}

/** A clip says in its title which stretch it is, so that it is told from the whole track. */
export function clipTitle(title: string, from: number, to: number): string {
  return `${title} (${formatTime(from)}–${formatTime(to)})`;
}

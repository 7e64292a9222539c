/** Reads `90`, `1:30` or `1:02:03`, with optional decimals, as seconds. */
export function parseTime(text: string): number | undefined {
  const time = text.trim();
  if (!/^\d{1,6}(:[0-5]\d){0,2}(\.\d{1,3})?$/.test(time)) return undefined;
  const seconds = time.split(':').reduce((total, part) => total * 60 + Number(part), 0);
  return Math.round(seconds * 1000) / 1000;
}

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

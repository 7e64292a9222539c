export const FORMAT_NAMES = ['mp3', 'opus', 'm4a'] as const;
/** Also the file's extension. */
export type FormatName = (typeof FORMAT_NAMES)[number];

export const FORMAT_LABELS: Record<FormatName, string> = { mp3: 'MP3', opus: 'Opus', m4a: 'M4A' };

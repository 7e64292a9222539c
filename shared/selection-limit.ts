export const MAX_SELECTION_BYTES = 5_000_000;
export const SELECTION_TOO_LARGE = 'It is larger than 5 MB: split it into several files';

/** The lines that an export writes are quick to read, so they do not count towards that. No larger export is written. */
export const MAX_EXPORT_BYTES = 40_000_000;
export const MAX_EXPORTED_TRACKS = 100_000;

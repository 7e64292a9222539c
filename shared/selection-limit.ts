export const MAX_SELECTION_BYTES = 5_000_000;
export const SELECTION_TOO_LARGE = 'It is larger than 5 MB: split it into several files';

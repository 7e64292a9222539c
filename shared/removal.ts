/** How long a removed track can be brought back. */
export const REMOVED_DAYS = 30;

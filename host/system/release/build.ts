/** What the build knows of itself. scripts/bundle-host.ts writes it into the bundle. */
export interface Build {
  /** Where the newest release is shown. Empty until the project's owner names it in package.json. */
  releasePage: string;
  /** When this copy's code was last changed, in milliseconds since 1970. */
  madeAt: number;
}

declare const TUNEKEEP_BUILD: Build | undefined;

/** Source that is run without a build has no page, and is new. */
export const BUILD: Build =
  typeof TUNEKEEP_BUILD === 'undefined' ? { releasePage: '', madeAt: Date.now() } : TUNEKEEP_BUILD;

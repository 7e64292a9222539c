import browser from 'webextension-polyfill';

const IS_FIREFOX = import.meta.env.FIREFOX;

/** What the user grants by letting Tunekeep use their account. Firefox also asks before data goes to a native host. */
export const COOKIE_PERMISSION = {
  permissions: ['cookies'],
  ...(IS_FIREFOX ? { data_collection: ['authenticationInfo'] } : {}),
} as browser.Permissions.Permissions;

/** The YouTube account's cookies as they are now, or nothing unless the user has opted in and is signed in. */
export async function accountCookie(): Promise<string | undefined> {
  if (!(await browser.permissions.contains(COOKIE_PERMISSION))) return undefined;
  // The polyfill keeps the API as it was before the permission was granted.
  const cookies = await (globalThis as unknown as { chrome: typeof browser }).chrome.cookies.getAll({
    url: 'https://www.youtube.com/',
  });
  const pairs = cookies.map(({ name, value }) => `${name}=${value}`).filter((pair) => /^[ -~]+$/.test(pair));
  return cookies.some(({ name }) => name.endsWith('APISID')) ? pairs.join('; ') : undefined;
}

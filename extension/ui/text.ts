import browser from 'webextension-polyfill';
import type messages from '../public/_locales/en/messages.json';

export type TextKey = keyof typeof messages;

/** Asking the browser is slow enough to show in a list's rows. */
const plainTexts = new Map<TextKey, string>();

export function t(key: TextKey, ...values: (string | number)[]): string {
  const text =
    plainTexts.get(key) ??
    browser.i18n.getMessage(
      key,
      values.map((value) => value.toLocaleString()),
    );
  if (values.length === 0) plainTexts.set(key, text);
  return text;
}

import browser from 'webextension-polyfill';
import type messages from '../public/_locales/en/messages.json';

export type TextKey = keyof typeof messages;

export function t(key: TextKey, ...values: (string | number)[]): string {
  return browser.i18n.getMessage(
    key,
    values.map((value) => value.toLocaleString()),
  );
}

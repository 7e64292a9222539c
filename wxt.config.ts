import { defineConfig } from 'wxt';
import { CHROMIUM_KEY, FIREFOX_ID } from './shared/identity';

export default defineConfig({
  srcDir: 'extension',
  publicDir: 'extension/public',
  outDir: 'dist/extension',
  outDirTemplate: '{{browser}}',
  manifestVersion: 3,
  imports: false,
  zip: { zipSources: false },
  vite: () => ({ build: { modulePreload: false, cssTarget: ['chrome123', 'firefox140'] } }),
  // docs/privacy.md explains each permission.
  manifest: ({ browser }) => ({
    name: 'Tunekeep',
    description: '__MSG_description__',
    default_locale: 'en',
    permissions: ['nativeMessaging', 'contextMenus', 'scripting', 'storage', 'alarms', 'notifications'],
    optional_permissions: ['cookies'],
    host_permissions: ['*://*.youtube.com/*'],
    action: { default_icon: { 16: 'icon/16.png', 32: 'icon/32.png' } },
    commands: { 'save-tab': { suggested_key: { default: 'Alt+Shift+S' }, description: '__MSG_shortcut__' } },
    ...(browser === 'firefox'
      ? {
          browser_specific_settings: {
            gecko: {
              id: FIREFOX_ID,
              strict_min_version: '140.0',
              // Mozilla counts what goes to a native host, though it never leaves the computer.
              data_collection_permissions: {
                required: ['browsingActivity', 'websiteContent'],
                optional: ['authenticationInfo'],
              },
            },
          },
        }
      : {
          key: CHROMIUM_KEY,
          minimum_chrome_version: '123',
          // By this, the installer's page sees that the extension has been added. No web site can.
          web_accessible_resources: [{ resources: ['icon/16.png'], matches: ['file:///*'] }],
        }),
  }),
});

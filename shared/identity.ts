import { version } from '../package.json';

export const VERSION: string = version;
export const HOST_NAME = 'app.tunekeep.host';
export const FIREFOX_ID = 'extension@tunekeep.app';

/** A public key: Chromium derives the unpacked extension's id from it, so the id is the same everywhere. */
export const CHROMIUM_KEY =
  'MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAyvxh4m0F2XngQS3wAMdNc3SrXQDaujas3aXifpkNBZvq4oK/S6MvZVIPA/8G5hUfcWO5QK+6MMK999DegS6Ep80UO4xRg6plapX1w0VX6FGQQJC4v4wqIcoikXMz7I8ydinKDKzhoJLKPwdL3+Bw8bXZjW6Ts0xX3C60NQrbjyUokRiMqxXcoVq+RVxQjPeBx03FcGJzZkWnil8aXGMIjzbHoJ9n61hpfuxdFbnO9Cip/dk45ZWXIl1FlXPTMyg5kFFk38wOb3P6jIh7PoZOvGMGqqeTQFVNeI8l8Xoocwf3ypwB+lvGu8/tIpDGz/dE9Sip4piX/BzsVbhUooTDXQIDAQAB';
export const CHROMIUM_ID = 'ngbmdckdahgdledknkaccghcnalpfmbc';

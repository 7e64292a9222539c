export const HOSTS = [
  'www.youtube.com',
  'youtube.com',
  'm.youtube.com',
  'music.youtube.com',
  'youtu.be',
  'youtubei.googleapis.com',
  'i.ytimg.com',
  '*.googlevideo.com',
  'www.google.com',
  'lh3.googleusercontent.com',
  'yt3.googleusercontent.com',
  'lrclib.net',
  'sponsor.ajay.app',
  'github.com',
  'release-assets.githubusercontent.com',
  'releases.example',
  'blog.example',
];

export const isServed = (host: string): boolean => HOSTS.includes(host) || HOSTS.includes(host.replace(/^[^.]+/, '*'));

/** Hosts that browsers contact by themselves, for updates, settings and block lists. */
export const isBrowserBackground = (host: string): boolean =>
  /(^|\.)(mozilla\.(com|org|net)|mozgcp\.net|firefox\.com|getpocket\.com|openh264\.org|google\.com|gstatic\.com|gvt\d\.com)$/.test(
    host,
  ) || /^(?!jnn-pa|youtube)[\w-]+\.googleapis\.com$/.test(host);

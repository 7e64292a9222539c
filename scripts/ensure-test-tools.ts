import { ensureTools, type Tool } from './debian-tools';

const FOR_BROWSER_TESTS: Tool[] = [
  [['chromium', 'chromium-browser'], 'chromium'],
  [['firefox-esr', 'firefox'], 'firefox-esr'],
  [['certutil'], 'libnss3-tools'],
  [['Xvfb'], 'xvfb'],
  [['xdotool'], 'xdotool'],
];

ensureTools([[['ffmpeg'], 'ffmpeg'], ...FOR_BROWSER_TESTS], 'Testing');

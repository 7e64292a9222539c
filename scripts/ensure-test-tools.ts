import { ensureTools, type Tool } from './debian-tools';
import { describeSkippedTests } from './skipped-tests';
import { ensureTestYtDlp } from './test-yt-dlp';

const FOR_BROWSER_TESTS: Tool[] = [
  [['chromium', 'chromium-browser'], 'chromium'],
  [['firefox-esr', 'firefox'], 'firefox-esr'],
  [['certutil'], 'libnss3-tools'],
  [['Xvfb'], 'xvfb'],
  [['xdotool'], 'xdotool'],
];

ensureTools([[['ffmpeg'], 'ffmpeg'], ...(process.platform === 'linux' ? FOR_BROWSER_TESTS : [])], 'Testing');
if (process.platform === 'linux') ensureTestYtDlp();
process.stdout.write(describeSkippedTests());

import { ensureTools, type Tool } from './debian-tools';
import { describeSkippedTests } from './skipped-tests';
import { ensureTestYtDlp } from './test-yt-dlp';

const FOR_BROWSER_TESTS: Tool[] = [
  [['chromium', 'chromium-browser'], 'chromium'],
  [['firefox-esr', 'firefox'], 'firefox-esr'],
  [['certutil'], 'libnss3-tools'],
  [['pulseaudio'], 'pulseaudio'],
  [['Xvfb'], 'xvfb'],
  [['xdotool'], 'xdotool'],
];

const FOR_ALL_TESTS: Tool[] = [
  [['ffmpeg'], 'ffmpeg'],
  [['mid3v2'], 'python3-mutagen'],
];

ensureTools([...FOR_ALL_TESTS, ...(process.platform === 'linux' ? FOR_BROWSER_TESTS : [])], 'Testing');
if (process.platform === 'linux') ensureTestYtDlp();
process.stdout.write(describeSkippedTests());

import { existsSync } from 'node:fs';
import { ensureTools } from '../../scripts/debian-tools';
import { WINE } from './wine/prefix';

export default function setUp(): void {
  if (!existsSync('dist/packages/SHA256SUMS')) throw new Error('Run "npm run package" first.');
  ensureTools(
    [
      [[WINE], 'wine64'],
      [['wine'], 'wine'],
      [['chromium'], 'chromium'],
      [['ffmpeg'], 'ffmpeg'],
    ],
    'Testing the packages',
  );
}

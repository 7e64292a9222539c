import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ErrorCode, Problem } from '../../shared/errors';
import { openOptions } from '../bridge/client';
import { t } from '../ui/text';
import { Popover } from './popover';
import { realClick } from './real-click';

const MENDED_IN_OPTIONS: ErrorCode[] = [
  'host.missing',
  'host.stopped',
  'ffmpeg.missing',
  'folder.unwritable',
  'disk.full',
  'video.age',
  'video.private',
  'video.paid',
  'youtube.changed',
  'download.failed',
];

/** Why a save failed or waits, until the user closes it. */
export function Notice({ problem, more }: { problem: Problem; more?: string }): JSX.Element | null {
  const [isClosed, setClosed] = useState(false);
  if (isClosed) return null;
  return (
    <Popover class="notice" role="alert" onClose={() => setClosed(true)}>
      <p>{[problem.message, more].filter(Boolean).join(' ')}</p>
      {MENDED_IN_OPTIONS.includes(problem.code) && (
        <button type="button" class="link" onClick={realClick(openOptions)}>
          {t('openOptions')}
        </button>
      )}
    </Popover>
  );
}

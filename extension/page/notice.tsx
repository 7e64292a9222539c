import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ErrorCode, Problem } from '../../shared/errors';
import { openPage } from '../bridge/client';
import type { MendingPage } from '../bridge/messages';
import { t } from '../ui/text';
import { YtDlpOffer } from '../ui/yt-dlp-offer';
import { Popover } from './popover';
import { realClick } from './real-click';

const MENDED_ON: Partial<Record<ErrorCode, MendingPage>> = {
  'folder.unwritable': 'settings',
  'disk.full': 'settings',
  'network.proxy': 'settings',
  'video.age': 'settings',
  'video.private': 'settings',
  'video.paid': 'settings',
  'tab.signed-in': 'settings',
  'host.missing': 'help',
  'host.stopped': 'help',
  'ffmpeg.missing': 'help',
  'youtube.changed': 'help',
  'download.failed': 'help',
};

interface Props {
  problem: Problem;
  more?: string;
  /** In place of the problem's message. */
  lines?: string[];
  children?: ComponentChildren;
  /** Tries again, once the problem's offer has been taken up. */
  onMended?(): void;
}

/** Why a save failed or waits, until the user closes it. */
export function Notice({ problem, more, lines, children, onMended }: Props): JSX.Element | null {
  const [isClosed, setClosed] = useState(false);
  if (isClosed) return null;
  const page = MENDED_ON[problem.code];
  return (
    <Popover class="notice" role="alert" onClose={() => setClosed(true)}>
      {(lines ?? [[problem.message, more].filter(Boolean).join(' ')]).map((line, at) => (
        <p key={at}>{line}</p>
      ))}
      {children}
      {page && (
        <button type="button" class="link" onClick={realClick(() => openPage(page))}>
          {t(`open_${page}`)}
        </button>
      )}
      {problem.offer === 'get-yt-dlp' && onMended && <YtDlpOffer onReady={onMended} />}
    </Popover>
  );
}

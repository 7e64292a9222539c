import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ask, openInLibrary } from '../bridge/client';
import { t } from '../ui/text';
import { Popover } from './popover';
import { realClick } from './real-click';
import { hasFile, type Video } from './use-video';

interface Said {
  text: string;
  action?: { label: string; run(): void };
}

function saidOf(video: Video, videoId: string): Said | undefined {
  const { job, corrected, errand, isFirst } = video;
  if (corrected) {
    const { changeId, text } = corrected;
    const undo = async (): Promise<void> => {
      const { result, error } = await ask('undo', { changeId: changeId ?? '' });
      const failure = error ?? result.rows.find((row) => row.error)?.error;
      video.update({ corrected: { text: failure?.message ?? t('undone') } });
      void video.lookUp();
    };
    return { text, action: changeId ? { label: t('undo'), run: undo } : undefined };
  }
  if (!job || !hasFile(job)) return undefined;
  if (errand === 'quality-check') {
    const kbps = job.source?.kbps ?? video.saved?.kbps ?? 0;
    return { text: job.state === 'upgraded' ? t('upgradedTo', kbps) : job.warnings.join(' ') || t('noBetter') };
  }
  const hear = { label: t('hearIt'), run: () => openInLibrary({ kind: 'video', key: videoId }) };
  return isFirst && job.state === 'saved' && !job.inList ? { text: t('firstSaved'), action: hear } : undefined;
}

/** What the button's face has no room to say: of a correction, of a check for better quality, and of the very first save. */
export function Answer({ video, videoId }: { video: Video; videoId: string }): JSX.Element | null {
  const [closed, setClosed] = useState<unknown>();
  const subject = video.corrected ?? video.job?.runId;
  const said = closed === subject ? undefined : saidOf(video, videoId);
  if (!said) return null;
  return (
    <Popover class="notice" role="status" onClose={() => setClosed(subject)}>
      <p>{said.text}</p>
      {said.action && (
        <button type="button" class="link" onClick={realClick(said.action.run)}>
          {said.action.label}
        </button>
      )}
    </Popover>
  );
}

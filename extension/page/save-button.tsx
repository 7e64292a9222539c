import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { FORMAT_LABELS } from '../../shared/formats';
import { ask } from '../bridge/client';
import { Icon, type IconName } from '../ui/icon';
import { t } from '../ui/text';
import { clock, progressText } from '../ui/wording';
import { Notice } from './notice';
import { Panel } from './panel';
import { realClick } from './real-click';
import { hasFile, isBusy, useVideo, type Video } from './use-video';

interface Face {
  state: 'idle' | 'busy' | 'saved' | 'failed';
  icon: IconName;
  label: string;
  hint?: string;
}

function faceOf(video: Video): Face {
  const { job, saved, problem, pause } = video;
  if (isBusy(video)) {
    const { phase, fraction } = job?.progress ?? {};
    const label =
      pause && job?.state !== 'working'
        ? t('paused')
        : phase === 'ad'
          ? t('adWaitShort')
          : fraction === undefined
            ? t('waiting')
            : t('savingPercent', Math.floor(fraction * 100));
    return { state: 'busy', icon: 'spinner', label, hint: job?.progress && progressText(job.progress) };
  }
  if (problem || job?.state === 'failed') return { state: 'failed', icon: 'retry', label: t('retry') };
  if (!saved && !hasFile(job))
    return { state: 'idle', icon: 'download', label: t('saveAs', FORMAT_LABELS[video.format ?? 'mp3']) };
  const kbps = job?.source?.kbps ?? saved?.kbps;
  return {
    state: 'saved',
    icon: 'check',
    label: t('saved'),
    hint: [kbps && t('savedHint', kbps), ...(job?.warnings ?? [])].filter(Boolean).join(' '),
  };
}

/** One click saves at once; the arrow opens the panel. */
export function SaveButton({ videoId }: { videoId: string }): JSX.Element {
  const video = useVideo(videoId);
  const [isOpen, setOpen] = useState(false);
  const arrow = useRef<HTMLButtonElement>(null);
  const { job, pause } = video;
  const { state, icon, label, hint } = faceOf(video);
  const failure = state === 'failed' ? (video.problem ?? job?.problem) : undefined;
  const hold = state === 'busy' && job?.state !== 'working' ? pause?.problem : undefined;
  const warm = (): void => void ask('warm', {});
  const save = (): void =>
    void ((state === 'busy' && !hold) || video.save(state === 'failed' || hold ? video.lastOptions : undefined));
  const reveal = async (): Promise<void> => {
    const { error } = await ask('reveal', { videoId, runId: job?.runId, key: job?.key });
    if (error) video.update({ problem: error, job: undefined, saved: undefined, lastOptions: undefined });
  };
  const close = (): void => {
    setOpen(false);
    arrow.current?.focus();
  };

  return (
    <>
      <div
        class="pill"
        data-state={state}
        style={{ '--done': job?.progress?.fraction ?? 0 }}
        onPointerEnter={realClick(warm)}
      >
        <button
          type="button"
          class="main"
          title={hint || label}
          aria-disabled={state === 'busy' && !hold}
          onClick={realClick(save)}
          onFocus={realClick(warm)}
        >
          <Icon name={icon} />
          <span class="label">{label}</span>
        </button>
        {state === 'saved' && (
          <button
            type="button"
            class="side"
            title={t('showInFolder')}
            aria-label={t('showInFolder')}
            onClick={realClick(reveal)}
          >
            <Icon name="folder" />
          </button>
        )}
        <button
          ref={arrow}
          type="button"
          class="side"
          title={t('saveOptions')}
          aria-label={t('saveOptions')}
          aria-haspopup="dialog"
          aria-expanded={isOpen}
          onClick={realClick(() => setOpen(!isOpen))}
        >
          <Icon name="more" />
        </button>
      </div>
      <span class="unseen" role="status">
        {state === 'saved' && job ? t('saved') : ''}
      </span>
      {isOpen && <Panel videoId={videoId} video={video} onClose={close} />}
      {failure && !isOpen && <Notice problem={failure} onMended={save} />}
      {hold && !isOpen && (
        <Notice problem={hold} more={pause?.until ? t('resumesAt', clock(pause.until)) : undefined} />
      )}
    </>
  );
}

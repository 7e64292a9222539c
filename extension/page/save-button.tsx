import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { FORMAT_LABELS } from '../../shared/formats';
import { ask, openInLibrary } from '../bridge/client';
import { Icon, type IconName } from '../ui/icon';
import { t } from '../ui/text';
import { clock, progressText } from '../ui/wording';
import { Answer } from './answer';
import { Notice } from './notice';
import { Panel } from './panel';
import { realClick } from './real-click';
import { hasFile, isBusy, useVideo, type Video } from './use-video';

export interface Face {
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
  const format = FORMAT_LABELS[video.format ?? 'mp3'];
  if (!saved && !hasFile(job))
    return { state: 'idle', icon: 'download', label: t('saveAs', format), hint: t('saveSongAs', format) };
  const kbps = job?.source?.kbps ?? saved?.kbps;
  return {
    state: 'saved',
    icon: 'check',
    label: t('saved'),
    hint: [kbps && t('savedHint', kbps), ...(job?.warnings ?? []), t('showInLibraryHint')].filter(Boolean).join(' '),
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
  const saveAgain = (): void => void video.save(video.lastOptions, video.errand);
  const onClick = {
    idle: () => void video.save(),
    busy: () => hold && saveAgain(),
    saved: () => openInLibrary({ kind: 'video', key: videoId }),
    failed: saveAgain,
  };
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
          onClick={realClick(onClick[state])}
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
      {failure && !isOpen && <Notice problem={failure} onMended={saveAgain} />}
      {state === 'saved' && !isOpen && <Answer video={video} videoId={videoId} />}
      {hold && !isOpen && (
        <Notice problem={hold} more={pause?.until ? t('resumesAt', clock(pause.until)) : undefined} />
      )}
    </>
  );
}

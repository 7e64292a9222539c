import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Problem, problem } from '../../shared/errors';
import { thumbnailOf } from '../../shared/links';
import { fillPattern, safeSegments } from '../../shared/path-pattern';
import type { Preview } from '../../shared/protocol/views';
import { clipTitle, formatTime, parseTime } from '../../shared/time';
import type { SaveOptions } from '../../shared/tracks';
import { ask } from '../bridge/client';
import { Icon } from '../ui/icon';
import { t } from '../ui/text';
import { playheadSeconds } from './anchors';
import { Popover } from './popover';
import { messageForPage, realClick } from './real-click';
import type { Video } from './use-video';

const NAMES = ['artist', 'title', 'album'] as const;
const TIMES = ['from', 'to'] as const;
type Fields = Record<(typeof NAMES)[number] | (typeof TIMES)[number], string>;

interface Props {
  videoId: string;
  video: Video;
  onClose(): void;
}

/** Names, clip and chapters before a save, and corrections after one. */
export function Panel(props: Props): JSX.Element {
  const [outcome, setOutcome] = useState<{ result?: Preview; error?: Problem }>();
  useEffect(() => void ask('preview', { videoId: props.videoId }).then(setOutcome), [props.videoId]);
  return (
    <Popover class="panel" role="dialog" label={t('saveOptions')} onClose={props.onClose}>
      {outcome?.result && <PanelForm {...props} preview={outcome.result} />}
      {outcome?.error && (
        <p role="alert" class="problem">
          {messageForPage(outcome.error)}
        </p>
      )}
      {!outcome && (
        <p class="muted loading" role="status">
          <Icon name="spinner" /> {t('loading')}
        </p>
      )}
    </Popover>
  );
}

function PanelForm({ videoId, video, onClose, preview }: Props & { preview: Preview }): JSX.Element {
  const start = video.saved ?? preview;
  const [fields, setFields] = useState<Fields>({
    artist: start.artist,
    title: start.title,
    album: start.album,
    from: '',
    to: '',
  });
  const [isSplit, setSplit] = useState(false);
  const [refusal, setRefusal] = useState<Problem>();
  const set = (name: keyof Fields, value: string): void => setFields((before) => ({ ...before, [name]: value }));

  const [from, to] = TIMES.map((name) =>
    fields[name].trim() && !isSplit ? (parseTime(fields[name]) ?? Number.NaN) : undefined,
  );
  const isClip = from !== undefined || to !== undefined;
  const clipFault =
    isClip && !((from ?? 0) < Math.min(to ?? Infinity, preview.seconds)) ? problem('clip.invalid') : undefined;
  const [artist, title, album] = NAMES.map((name) => fields[name].trim() || start[name]) as [string, string, string];
  const names = { artist, title, album };
  const isCorrection = Boolean(video.saved) && !isClip && !isSplit && NAMES.some((name) => names[name] !== start[name]);

  const mainArtist = artist === preview.artist ? preview.mainArtist : artist;
  const shownTitle = isSplit
    ? t('eachChapter')
    : isClip && !clipFault
      ? clipTitle(title, from ?? 0, Math.min(to ?? Infinity, preview.seconds))
      : title;
  const facts = { ...names, videoId, mainArtist, albumArtist: mainArtist, title: shownTitle, year: preview.year };
  const path = safeSegments(fillPattern(preview.pathPattern, facts), '.mp3').join('/');

  const submit = async (): Promise<void> => {
    if (clipFault) return;
    if (isCorrection) {
      const { result, error } = await ask('retag', { videoId, ...names });
      setRefusal(error);
      if (error) return;
      video.update({ saved: result, job: undefined });
    } else {
      const edits = NAMES.filter((name) => names[name] !== preview[name]).map((name) => [name, names[name]]);
      // With a new artist alone, the host would work the title out again.
      const options: SaveOptions = {
        ...(artist !== preview.artist && { title }),
        ...Object.fromEntries(edits),
        from,
        to,
        splitChapters: isSplit || undefined,
      };
      void video.save(options);
    }
    onClose();
  };
  // Not a form, whose submit event a page could cause.
  const submitOnEnter = (event: KeyboardEvent): void => {
    if (!event.isTrusted || event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    void submit();
  };
  const field = (
    name: keyof Fields,
    more: { placeholder?: string; disabled?: boolean; dir?: 'ltr' } = {},
  ): JSX.Element => (
    <label class="field">
      <span>{t(name)}</span>
      <input
        dir="auto"
        maxLength={300}
        value={fields[name]}
        onInput={(event) => set(name, event.currentTarget.value)}
        onKeyDown={submitOnEnter}
        {...more}
      />
    </label>
  );
  const fault = clipFault ?? refusal;

  return (
    <div class="form">
      <div class="names">
        <figure>
          <img src={thumbnailOf(videoId)} alt={t('cover')} width={104} height={104} />
          <figcaption class="muted">{`${formatTime(preview.seconds)} · ${t('kbps', preview.kbps)}`}</figcaption>
        </figure>
        <div class="stack">{NAMES.map((name) => field(name))}</div>
      </div>
      <div class="times">
        {TIMES.map((name) => (
          <div key={name} class="time">
            {field(name, {
              placeholder: formatTime(name === 'from' ? 0 : preview.seconds),
              disabled: isSplit,
              dir: 'ltr',
            })}
            <button
              type="button"
              class="icon-button"
              disabled={isSplit}
              title={t(`${name}Playhead`)}
              aria-label={t(`${name}Playhead`)}
              onClick={() => set(name, formatTime(playheadSeconds()))}
            >
              <Icon name="playhead" />
            </button>
          </div>
        ))}
      </div>
      <label class="check">
        <input type="checkbox" checked={isSplit} disabled={!preview.chapters} onChange={() => setSplit(!isSplit)} />
        {preview.chapters ? t('splitChapters', preview.chapters) : t('noChapters')}
      </label>
      <p class="path muted">{path}</p>
      {fault && (
        <p role="alert" class="problem">
          {messageForPage(fault)}
        </p>
      )}
      <button type="button" class="button primary" aria-disabled={Boolean(clipFault)} onClick={realClick(submit)}>
        {t(
          isCorrection
            ? 'retagAndMove'
            : isClip
              ? 'saveClip'
              : isSplit
                ? 'saveChapters'
                : video.saved
                  ? 'checkQuality'
                  : 'save',
        )}
      </button>
    </div>
  );
}

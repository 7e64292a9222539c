import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Problem, problem } from '../../../shared/errors';
import { FORMAT_LABELS, FORMAT_NAMES, type FormatName } from '../../../shared/formats';
import { thumbnailOf } from '../../../shared/links';
import type { Preview } from '../../../shared/protocol/views';
import { formatTime } from '../../../shared/time';
import { ask } from '../../bridge/client';
import { Icon } from '../../ui/icon';
import { type TextKey, t } from '../../ui/text';
import { isolated } from '../../ui/wording';
import { playheadSeconds } from '../anchors';
import { realClick } from '../real-click';
import type { Video } from '../use-video';
import { ChapterList, ClipReading, Findings, SoundChoices } from './findings';
import { forgetTyped, noteTyped, typedFor } from './typed';
import {
  type Fields,
  firstFields,
  NAMES,
  NAMES_OF_SPLIT,
  pathOf,
  type TextField,
  TIMES,
  type Wish,
  wishOf,
} from './wish';

export interface PanelProps {
  videoId: string;
  video: Video;
  onClose(): void;
}

const ACTIONS: Record<Wish['kind'], TextKey> = {
  save: 'save',
  clip: 'saveClip',
  chapters: 'saveChapters',
  correction: 'retagAndMove',
  'another-format': 'saveAs',
  'quality-check': 'checkQuality',
};

export function PanelForm({ videoId, video, onClose, preview }: PanelProps & { preview: Preview }): JSX.Element {
  const [typed, setTyped] = useState(typedFor(videoId));
  const fields = { ...firstFields(preview, video.saved), ...typed };
  const [refusal, setRefusal] = useState<Problem>();
  const change = (changed: Partial<Fields>): void => setTyped(noteTyped(videoId, changed));
  const wish = wishOf(fields, preview, video.saved);
  const clipFault = wish.unclearTime ? t('unclearTime', isolated(wish.unclearTime)) : problem('clip.invalid').message;
  const fault = wish.isClipWrong ? clipFault : refusal?.message;
  const { isSplit } = fields;

  const submit = async (): Promise<void> => {
    if (wish.isClipWrong) return;
    if (wish.kind === 'correction') {
      const { result, error } = await ask('retag', { videoId, ...wish.names });
      setRefusal(error);
      if (error) return;
      const text = result.notes ? t('leftBehind') : t('correctedTo', isolated(result.artist), isolated(result.title));
      video.update({ saved: result, job: undefined, corrected: { text, changeId: result.changeId } });
      forgetTyped(videoId);
    } else void video.save(wish.options, wish.kind);
    onClose();
  };
  // Not a form, whose submit event a page could cause.
  const submitOnEnter = (event: KeyboardEvent): void => {
    if (!event.isTrusted || event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    void submit();
  };
  const field = (
    name: TextField,
    more: { placeholder?: string; disabled?: boolean; dir?: 'ltr' } = {},
  ): JSX.Element => (
    <label key={name} class="field">
      <span>{t(name === 'splitAlbum' ? 'album' : name)}</span>
      <input
        dir="auto"
        maxLength={300}
        value={fields[name]}
        onInput={(event) => change({ [name]: event.currentTarget.value })}
        onKeyDown={submitOnEnter}
        {...more}
      />
    </label>
  );

  return (
    <div class="form">
      <div class="names">
        <figure>
          <img src={preview.artUrl ?? thumbnailOf(videoId)} alt={t('cover')} width={104} height={104} />
          <figcaption class="muted">{`${formatTime(preview.seconds)} · ${t('kbps', preview.kbps)}`}</figcaption>
        </figure>
        <div class="stack">{(isSplit ? NAMES_OF_SPLIT : NAMES).map((name) => field(name))}</div>
      </div>
      {!video.saved && !isSplit && <Findings preview={preview} />}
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
              onClick={() => change({ [name]: formatTime(playheadSeconds()) })}
            >
              <Icon name="playhead" />
            </button>
          </div>
        ))}
        <label class="field">
          <span>{t('fileFormat')}</span>
          <select
            value={fields.format}
            onChange={(event) => change({ format: event.currentTarget.value as FormatName })}
          >
            {FORMAT_NAMES.map((name) => (
              <option key={name} value={name}>
                {FORMAT_LABELS[name]}
              </option>
            ))}
          </select>
        </label>
      </div>
      {wish.kind === 'clip' && !wish.isClipWrong && <ClipReading wish={wish} preview={preview} />}
      {Boolean(preview.chapters) && (
        <label class="check">
          <input type="checkbox" checked={isSplit} onChange={() => change({ isSplit: !isSplit })} />
          {t('splitChapters', preview.chapters)}
        </label>
      )}
      {isSplit && <ChapterList preview={preview} />}
      {wish.kind !== 'correction' && wish.kind !== 'quality-check' && (
        <SoundChoices preview={preview} fields={fields} kind={wish.kind} onChange={change} />
      )}
      <p class="path small muted">{pathOf(wish, preview, videoId, t('eachChapter'))}</p>
      {fault && (
        <p role="alert" class="problem">
          {fault}
        </p>
      )}
      <button type="button" class="button primary" aria-disabled={wish.isClipWrong} onClick={realClick(submit)}>
        {t(ACTIONS[wish.kind], FORMAT_LABELS[fields.format])}
      </button>
    </div>
  );
}

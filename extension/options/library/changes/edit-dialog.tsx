import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import { type CorrectableField, declarationOf, type ListedField, MAX_NAME_LENGTH } from '../../../../shared/fields';
import { type LibraryTrack, MAX_LYRICS_LENGTH, type TrackCorrection } from '../../../../shared/protocol/library';
import { ask } from '../../../bridge/client';
import { Dialog } from '../../../ui/dialog';
import { IconButton } from '../../../ui/icon';
import { ProblemLine } from '../../../ui/page';
import { t } from '../../../ui/text';
import { tracksText } from '../../../ui/wording';
import { useDraft } from '../../use-draft';
import { linksOf } from '../lists/track-look';
import { CoverField } from './cover-field';

export const DRAFT_OF_SEVERAL = 'tags of several';
/** The fields in their order, and whether each can be the same for several tracks. */
const IS_SHARED: Record<ListedField, boolean> = {
  title: false,
  artist: true,
  album: true,
  albumArtist: true,
  genre: true,
  year: true,
  track: false,
  trackCount: true,
  disc: true,
  discCount: true,
};

/** What has been typed. A cover is its JPEG in base64, or empty once it is removed. */
type Typed = Partial<Record<CorrectableField, string>>;
const NOTHING_TYPED: Typed = {};

interface Props {
  /** Without a track the form is for `count` ticked ones, and an empty field is left as it is. */
  track?: LibraryTrack;
  count?: number;
  /** Returns why it failed. */
  onSubmit(correction: TrackCorrection): Promise<Problem | undefined>;
  onClose(): void;
}

const isNumber = (field: CorrectableField): boolean => declarationOf(field).kind === 'number';

/** All of a track's fields. What is typed stays until it is applied or cancelled. */
export function EditDialog({ track, count = 1, onSubmit, onClose }: Props): JSX.Element {
  const [typed, setTyped] = useDraft(track ? `tags of ${track.path}` : DRAFT_OF_SEVERAL, NOTHING_TYPED);
  const [lyrics, setLyrics] = useState<string>();
  const [problem, setProblem] = useState<Problem>();
  useEffect(() => {
    if (track) void ask('read-lyrics', { path: track.path }).then(({ result }) => setLyrics(result?.lyrics));
  }, []);
  const fields = (Object.keys(IS_SHARED) as ListedField[]).filter((field) => track || IS_SHARED[field]);
  const oldText = (field: Exclude<CorrectableField, 'cover'>): string =>
    String((field === 'lyrics' ? lyrics : track?.[field]) ?? '');

  const cancel = (): void => {
    setTyped(NOTHING_TYPED);
    onClose();
  };
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const changed = (Object.entries(typed) as [CorrectableField, string][]).flatMap(([field, given]) => {
      const text = given.trim();
      if (field !== 'cover' && text === oldText(field).trim()) return [];
      return [[field, text === '' ? null : isNumber(field) ? Number(text) : text]];
    });
    if (changed.length === 0 && !track?.isGuess) return cancel();
    // The question about several tracks takes this dialog's place.
    if (!track) onClose();
    const failure = await onSubmit(Object.fromEntries(changed));
    setProblem(failure);
    if (track && !failure) cancel();
  };

  const input = (field: ListedField): JSX.Element => (
    <label key={field} class="field">
      <span>{t(`field_${field}`)}</span>
      <input
        dir="auto"
        data-first={field === fields[0] || undefined}
        maxLength={MAX_NAME_LENGTH}
        inputMode={isNumber(field) ? 'numeric' : undefined}
        pattern={isNumber(field) ? ' *0*[1-9]\\d{0,3} *' : '.*\\S.*'}
        title={isNumber(field) ? t('numberHint') : undefined}
        required={declarationOf(field).isRequired && Boolean(track?.[field])}
        placeholder={track || isNumber(field) ? undefined : t('unchanged')}
        value={typed[field] ?? oldText(field)}
        onInput={(event) => setTyped({ ...typed, [field]: event.currentTarget.value })}
      />
    </label>
  );

  return (
    <Dialog title={track ? t('editTags') : t('setTagsOf', tracksText(count))} onClose={onClose}>
      <form class="stack edit-form" onSubmit={submit}>
        <div class="beside-cover">
          <div class="stack">{fields.filter((field) => !isNumber(field)).map(input)}</div>
          <CoverField
            track={track}
            chosen={typed.cover}
            onChosen={(cover) => setTyped({ ...typed, cover })}
            onProblem={setProblem}
          />
        </div>
        <div class="numbers">{fields.filter(isNumber).map(input)}</div>
        {track && (
          <details open={typed.lyrics !== undefined || undefined}>
            <summary>{t('field_lyrics')}</summary>
            <textarea
              rows={6}
              dir="auto"
              aria-label={t('field_lyrics')}
              maxLength={MAX_LYRICS_LENGTH}
              disabled={lyrics === undefined}
              value={typed.lyrics ?? lyrics}
              onInput={(event) => setTyped({ ...typed, lyrics: event.currentTarget.value })}
            />
          </details>
        )}
        <ProblemLine problem={problem} />
        <div class="line wraps answers">
          {track &&
            linksOf(track).map(({ icon, label, run }) => (
              <IconButton
                key={label}
                icon={icon}
                label={t(label)}
                onClick={async () => setProblem((await run()) ?? undefined)}
              />
            ))}
          <span class="gap" />
          <button type="button" class="button" onClick={cancel}>
            {t('cancel')}
          </button>
          <button type="submit" class="button primary">
            {t('apply')}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

import type { JSX } from 'preact';
import type { Preview } from '../../../shared/protocol/views';
import { formatTime } from '../../../shared/time';
import { CutsCredit } from '../../ui/cuts-credit';
import { type TextKey, t } from '../../ui/text';
import type { Fields, Wish } from './wish';

/** Where the names came from, and what else was found. */
export function Findings({ preview: { namesFrom, year, track, lyrics } }: { preview: Preview }): JSX.Element {
  const findings = [
    namesFrom && t(`namesFrom_${namesFrom.replace('-', '_')}` as TextKey),
    year && String(year),
    track && t('trackNumber', track),
    lyrics && t(`lyrics_${lyrics}`),
  ];
  return <p class="small muted">{findings.filter(Boolean).join(' · ')}</p>;
}

/** The tracks that a split makes. */
export function ChapterList({ preview: { split } }: { preview: Preview }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <ol class="chapters small" tabIndex={0} aria-label={t('chapters')}>
      {split?.tracks.map(({ title, start }) => (
        <li key={start}>
          <span class="muted">{formatTime(start)}</span> <bdi>{title}</bdi>
        </li>
      ))}
    </ol>
  );
}

/** How the typed times were read. */
export function ClipReading({ wish, preview }: { wish: Wish; preview: Preview }): JSX.Element {
  const { from = 0, to = Infinity } = wish.options;
  const end = Math.min(to, preview.seconds);
  return (
    <p class="small muted">{t('clipReading', formatTime(from), formatTime(end), Math.round((end - from) * 10) / 10)}</p>
  );
}

interface SoundProps {
  preview: Preview;
  fields: Fields;
  kind: Wish['kind'];
  onChange(change: Partial<Fields>): void;
}

/** The album's recording in place of the video's sound, or the video's without what is not music. */
export function SoundChoices({ preview: { recording, cuts }, fields, kind, onChange }: SoundProps): JSX.Element {
  const offersAlbum = recording && kind !== 'clip' && kind !== 'chapters';
  const offersCuts = cuts && kind !== 'clip' && !(offersAlbum && fields.usesAlbumAudio);
  const { usesAlbumAudio, cutsNonMusic } = fields;
  return (
    <>
      {offersAlbum && (
        <label class="check">
          <input
            type="checkbox"
            checked={usesAlbumAudio}
            onChange={() => onChange({ usesAlbumAudio: !usesAlbumAudio })}
          />
          {recording.seconds ? t('useAlbumRecordingOf', formatTime(recording.seconds)) : t('useAlbumRecording')}
        </label>
      )}
      {offersCuts && (
        <div>
          <label class="check">
            <input type="checkbox" checked={cutsNonMusic} onChange={() => onChange({ cutsNonMusic: !cutsNonMusic })} />
            {t('cutRanges', cuts.map(({ from, to }) => `${formatTime(from)}–${formatTime(to)}`).join(', '))}
          </label>
          <CutsCredit />
        </div>
      )}
    </>
  );
}

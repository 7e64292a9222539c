import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ListedTrack, TrackScope } from '../../../../shared/protocol/library';
import { ask } from '../../../bridge/client';
import { Cover } from '../../../ui/cover';
import { IconButton } from '../../../ui/icon';
import { ProblemLine } from '../../../ui/page';
import { t } from '../../../ui/text';
import { tracksText } from '../../../ui/wording';
import { type AlbumRow, isSaved, type Missing } from './use-album';

interface Props {
  scope: TrackScope;
  /** The first of its rows, or all of an album's. */
  rows: AlbumRow[];
  total: number;
  missing: Missing;
  onBack(): void;
  onPlay(): void;
  onCopy(title: string): void;
}

/** What is open: an album, a playlist, or what a save has brought. */
export function ScopeHead({ scope, rows, total, missing, onBack, onPlay, onCopy }: Props): JSX.Element {
  const tracks = rows.filter(isSaved);
  const lacking = rows.filter((row): row is ListedTrack => !isSaved(row));
  const [first] = tracks;
  const isAlbum = scope.kind === 'album';
  const [runTitle, setRunTitle] = useState<string>();
  useEffect(() => {
    if (scope.kind === 'run')
      void ask('run', { runId: scope.key }).then(({ result }) => setRunTitle(result?.run?.title));
  }, []);
  const titles = {
    album: first?.album ?? '',
    playlist: scope.key.replace(/^.*\/|\.m3u8?$/gi, ''),
    video: t('fromVideo'),
    run: runTitle ?? t('fromRun'),
  };
  const details = [
    isAlbum && (first?.albumArtist || first?.artist),
    isAlbum && first?.year,
    tracksText(total - lacking.length),
  ];
  return (
    <div class="scope-head">
      <IconButton icon="back" label={t('back')} onClick={onBack} />
      {first && <Cover source={first} />}
      <div class="words">
        <h3 dir="auto">{titles[scope.kind]}</h3>
        <p class="muted">
          {details.filter(Boolean).map((detail, at) => [at > 0 && ' · ', <bdi key={at}>{detail}</bdi>])}
        </p>
        {first && (
          <div class="line wraps">
            <button type="button" class="button primary" onClick={onPlay}>
              {t('play')}
            </button>
            {isAlbum && <SaveMissing {...{ tracks, lacking, missing }} />}
            <button type="button" class="button" onClick={() => onCopy(titles[scope.kind])}>
              {t('openCopy')}
            </button>
          </div>
        )}
        <ProblemLine problem={missing.problem} />
      </div>
    </div>
  );
}

interface SaveMissingProps {
  tracks: AlbumRow[];
  lacking: ListedTrack[];
  missing: Missing;
}

/** YouTube Music is asked at once only if the user lets albums be looked up. */
function SaveMissing({ tracks, lacking, missing }: SaveMissingProps): JSX.Element | null {
  const saved = tracks.filter(isSaved);
  // A video's chapters are an album that no catalogue has.
  const isShort = saved.every(({ part }) => !part) && saved.some(({ trackCount = 0 }) => trackCount > saved.length);
  useEffect(() => {
    if (isShort && !missing.found)
      void ask('status', {}).then(({ result }) => void (result?.settings.albumLookup && missing.look()));
  }, [isShort]);

  if (missing.isLooking) return <p class="muted">{t('findingMissing')}</p>;
  const wanted = lacking.filter(({ track, refusal }) => !refusal && !missing.saving.includes(track));
  if (missing.found ? wanted.length === 0 : !isShort) return null;
  return (
    <button type="button" class="button" onClick={() => (missing.found ? missing.save(wanted) : missing.look())}>
      {missing.found ? t('saveMissing', wanted.length) : t('findMissing')}
    </button>
  );
}

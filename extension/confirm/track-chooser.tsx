import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { FoundSong } from '../../shared/catalogue';
import type { Problem } from '../../shared/errors';
import { estimateSeconds } from '../../shared/pacing';
import { matcherFor } from '../../shared/search';
import { ask } from '../bridge/client';
import { ProblemLine } from '../ui/page';
import type { RowLook } from '../ui/row';
import { RowList } from '../ui/row-list';
import { SearchField } from '../ui/search-field';
import { t } from '../ui/text';
import { useHeldRows } from '../ui/use-rows';
import { roughly } from '../ui/wording';
import { choiceLook } from './choice-look';
import { ImportTools } from './import-tools';
import { SongPicker } from './song-picker';
import { everyTick, hasTick, withTicks } from './ticks';
import type { HeldChoices, ListedTrack } from './use-choices';
import { firstViewOf, VIEWS, type View } from './views';

const isNew = ({ state }: ListedTrack): boolean => state === 'new';
const idsOf = (tracks: ListedTrack[]): string[] => tracks.flatMap(({ videoId }) => videoId ?? []);

interface Props {
  runId: string;
  title: string | undefined;
  isImport: boolean;
  choices: HeldChoices;
}

/** Shows a list's tracks, and saves those that the user leaves ticked. */
export function TrackChooser({ runId, title = '', isImport, choices }: Props): JSX.Element {
  const { tracks, isListed, paceSeconds, problem, reload } = choices;
  const [text, setText] = useState('');
  const [chosenView, setView] = useState<View>();
  const [ticks, setTicks] = useState(everyTick(true));
  const [refusal, setRefusal] = useState<Problem>();
  const [picking, setPicking] = useState<ListedTrack>();
  const anchor = useRef<ListedTrack | undefined>(undefined);

  const view = useMemo(() => chosenView ?? (isImport ? firstViewOf(tracks) : 'all'), [chosenView, isImport, tracks]);
  const shown = useMemo(() => {
    const matches = matcherFor(text);
    return tracks.filter((track) => VIEWS[view](track) && matches(track.text));
  }, [tracks, text, view]);
  const offered = useMemo(() => [...new Set(idsOf(tracks.filter(isNew)))], [tracks]);
  const chosen = useMemo(() => offered.filter((videoId) => hasTick(ticks, videoId)), [offered, ticks]);
  const isEverything = ticks.byDefault && chosen.length === offered.length;
  const rows = useHeldRows(`${view} ${text}`, shown);

  const tickShown = (isTicked: boolean): void =>
    setTicks(text.trim() ? withTicks(ticks, idsOf(shown), isTicked) : everyTick(isTicked));
  const pick = async (track: ListedTrack, song: FoundSong): Promise<Problem | undefined> => {
    const error = await choices.pick(track, song);
    if (error) return error;
    setTicks((before) => withTicks(before, [song.id], true));
    setPicking(undefined);
    return undefined;
  };
  const lookOf = (track: ListedTrack, place: number): RowLook => {
    const isChecked = hasTick(ticks, track.videoId ?? '');
    const toggle = (isRange: boolean): void => {
      const start = isRange && anchor.current ? shown.indexOf(anchor.current) : -1;
      const range = start < 0 ? [track] : shown.slice(Math.min(start, place), Math.max(start, place) + 1);
      anchor.current = track;
      setTicks(withTicks(ticks, idsOf(range), !isChecked));
    };
    return {
      ...choiceLook(track, {
        pick: (song) => void pick(track, song).then(setRefusal),
        openPicker: () => setPicking(track),
      }),
      key: String(track.position),
      box: isNew(track) ? { isChecked, toggle } : 'none',
    };
  };
  const save = async (): Promise<void> => {
    // An import remembers whatever is not named here as left out.
    const kept = isImport ? idsOf(tracks.filter(({ state }) => state === 'saved')) : [];
    setRefusal((await ask('confirm', { runId, videoIds: isEverything ? undefined : [...chosen, ...kept] })).error);
  };
  const cancel = async (): Promise<void> => setRefusal((await ask('cancel', { runId })).error);
  // Tracks that are still to be listed would be left out of a choice that is meant to hold them.
  const canSave = isEverything || ((chosen.length > 0 || isImport) && (isListed || !ticks.byDefault));
  // An import still writes its playlist.
  const savesNothing = isImport && isListed && chosen.length === 0;

  return (
    <>
      <div class="line">
        <SearchField label={t('searchList')} text={text} onText={setText} />
        <button type="button" class="button" onClick={() => tickShown(true)}>
          {t(text.trim() ? 'selectMatches' : 'selectAll')}
        </button>
        <button type="button" class="button" onClick={() => tickShown(false)}>
          {t(text.trim() ? 'unselectMatches' : 'selectNone')}
        </button>
      </div>
      {isImport && <ImportTools {...{ runId, title, choices, view }} onView={setView} />}
      <div class="card">
        <RowList
          rows={problem ? { ...rows, page: undefined, problem, refresh: reload } : rows}
          lookOf={lookOf}
          lines={isImport ? 3 : 1}
          label={t('tracks')}
          emptyText={t(isListed ? (text.trim() ? 'noMatch' : `empty_${view}`) : 'readingList')}
        />
      </div>
      <ProblemLine problem={refusal} />
      <footer class="line wraps">
        <p class="gap" role="status">
          <strong>{t('selectedOf', chosen.length, offered.length)}</strong>
          {chosen.length > 0 && (
            <span class="muted" title={t('paceHint')}>
              {` · ${t('aboutTime', roughly(estimateSeconds(chosen.length, paceSeconds)))}`}
            </span>
          )}
        </p>
        <button type="button" class="button" onClick={cancel}>
          {t('cancel')}
        </button>
        <button type="button" class="button primary" disabled={!canSave} onClick={save}>
          {t(savesNothing ? 'finishImport' : isEverything ? 'saveAll' : 'saveSelected')}
        </button>
      </footer>
      {picking?.named && (
        <SongPicker
          named={picking.named}
          onPick={(song) => pick(picking, song)}
          onClose={() => setPicking(undefined)}
        />
      )}
    </>
  );
}

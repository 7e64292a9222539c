import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import { estimateSeconds } from '../../shared/pacing';
import type { RunView } from '../../shared/protocol/views';
import { matcherFor } from '../../shared/search';
import { formatTime } from '../../shared/time';
import { ask, onEvent } from '../bridge/client';
import { ProblemLine } from '../ui/page';
import type { RowLook } from '../ui/row';
import { RowList } from '../ui/row-list';
import { SearchField } from '../ui/search-field';
import { t } from '../ui/text';
import { useHeldRows } from '../ui/use-rows';
import { roughly } from '../ui/wording';
import { FollowsToStart } from './follows-to-start';
import './confirm.css';
import { everyTick, hasTick, withTicks } from './ticks';
import { type ListedTrack, useChoices } from './use-choices';

const isNew = ({ state }: ListedTrack): boolean => state === 'new';

/** A waiting run. The window closes once the run is answered, here or in the popup. */
function useWaitingRun(runId: string): Partial<RunView> {
  const [run, setRun] = useState<Partial<RunView>>({});
  useEffect(() => {
    const refresh = async (): Promise<void> => {
      const { result } = await ask('run', { runId });
      if (result?.run?.state === 'confirm') setRun(result.run);
      else if (result) window.close();
    };
    void refresh();
    return onEvent(refresh);
  }, [runId]);
  return run;
}

/** Shows a list's tracks, and saves those that the user leaves ticked. */
export function Confirm({ runId }: { runId: string }): JSX.Element {
  const { title, follows } = useWaitingRun(runId);
  const { tracks, isListed, paceSeconds, problem, retry } = useChoices(runId);
  const [text, setText] = useState('');
  const [ticks, setTicks] = useState(everyTick(true));
  const [refusal, setRefusal] = useState<Problem>();
  const anchor = useRef<ListedTrack | undefined>(undefined);

  const shown = useMemo(() => {
    const matches = matcherFor(text);
    return tracks.filter((track) => matches(track.text));
  }, [tracks, text]);
  const offered = useMemo(() => tracks.filter(isNew), [tracks]);
  const chosen = useMemo(() => offered.filter(({ videoId }) => hasTick(ticks, videoId)), [offered, ticks]);
  const saved = useMemo(() => tracks.filter(({ state }) => state === 'saved').length, [tracks]);
  const unavailable = tracks.length - offered.length - saved;
  const isEverything = ticks.byDefault && chosen.length === offered.length;
  const rows = useHeldRows(text, shown);

  const tickShown = (isTicked: boolean): void =>
    setTicks(text.trim() ? withTicks(ticks, shown, isTicked) : everyTick(isTicked));
  const lookOf = (track: ListedTrack, place: number): RowLook => {
    const isChecked = hasTick(ticks, track.videoId);
    const toggle = (isRange: boolean): void => {
      const start = isRange && anchor.current ? shown.indexOf(anchor.current) : -1;
      const range = start < 0 ? [track] : shown.slice(Math.min(start, place), Math.max(start, place) + 1);
      anchor.current = track;
      setTicks(withTicks(ticks, range, !isChecked));
    };
    const reason = track.state === 'unavailable' && (track.problem?.message ?? t('unavailable'));
    return {
      key: String(track.position),
      name: track.title,
      videoId: track.videoId,
      details: reason ? [reason] : [track.state === 'saved' && t('alreadySaved'), track.channel],
      aside: track.seconds ? formatTime(track.seconds) : undefined,
      box: isNew(track) ? { isChecked, toggle } : 'none',
    };
  };
  const save = async (): Promise<void> => {
    const videoIds = isEverything ? undefined : chosen.map(({ videoId }) => videoId);
    setRefusal((await ask('confirm', { runId, videoIds })).error);
  };
  const cancel = async (): Promise<void> => setRefusal((await ask('cancel', { runId })).error);
  const summary = [
    isListed ? t('trackCount', tracks.length) : t('readingList'),
    saved > 0 && t('savedCount', saved),
    unavailable > 0 && t('unavailableCount', unavailable),
  ];
  // Tracks that are still to be listed would be left out of a choice that is meant to hold them.
  const canSave = isEverything || (chosen.length > 0 && (isListed || !ticks.byDefault));

  return (
    <main class="confirm">
      <header>
        <h1 dir="auto" title={title}>
          {title || t('loading')}
        </h1>
        <p class="muted">{summary.filter(Boolean).join(' · ')}</p>
      </header>
      {follows && <FollowsToStart follows={follows} />}
      <div class="line">
        <SearchField label={t('searchList')} text={text} onText={setText} />
        <button type="button" class="button" onClick={() => tickShown(true)}>
          {t(text.trim() ? 'selectMatches' : 'selectAll')}
        </button>
        <button type="button" class="button" onClick={() => tickShown(false)}>
          {t(text.trim() ? 'unselectMatches' : 'selectNone')}
        </button>
      </div>
      <div class="card">
        <RowList
          key={text}
          rows={problem ? { ...rows, page: undefined, problem, refresh: retry } : rows}
          lookOf={lookOf}
          lines={1}
          label={t('tracks')}
          emptyText={t(isListed ? 'noMatch' : 'readingList')}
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
          {t(isEverything ? 'saveAll' : 'saveSelected')}
        </button>
      </footer>
    </main>
  );
}

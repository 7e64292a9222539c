import type { RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import { type LibraryTrack, MAX_TRACKS } from '../../../../shared/protocol/library';
import { ask } from '../../../bridge/client';
import { AudioFeed } from './audio-feed';

/** Later into a track than this, "previous" starts it again. */
const RESTART_AFTER_SECONDS = 3;

interface Playing {
  track: LibraryTrack;
  before: LibraryTrack[];
  after: LibraryTrack[];
  /** Counts the starts, also those of the same track. */
  turn: number;
  /** The way in which a track that has gone is passed over. */
  way?: 'next' | 'previous';
}

export interface Player {
  audio: RefObject<HTMLAudioElement | null>;
  track?: LibraryTrack;
  isPlaying: boolean;
  hasNext: boolean;
  seconds?: number;
  problem?: Problem;
  isCurrent(track: LibraryTrack): boolean;
  /** It starts at once. The rows around it follow when they have been read. */
  play(track: LibraryTrack, before: Promise<LibraryTrack[]>, after: Promise<LibraryTrack[]>): void;
  toggle(): void;
  next(): void;
  previous(): void;
  stop(): void;
}

let turns = 0;

/** A track of ours after a change: with its new names, or null if it has gone. Undefined if that cannot be told. */
async function asItIsNow({ videoId, audioId, path }: LibraryTrack): Promise<LibraryTrack | null | undefined> {
  if (!videoId) return undefined;
  const query = { text: '', order: 'newest', onlyGuesses: false, offset: 0, limit: MAX_TRACKS } as const;
  const { result } = await ask('search-library', { ...query, within: { kind: 'video', key: videoId } });
  const found = result?.rows.find((row) => row.path === path) ?? result?.rows.find((row) => row.audioId === audioId);
  return found ?? (result && result.total <= MAX_TRACKS ? null : undefined);
}

function stepped(playing: Playing | undefined, way: 'next' | 'previous'): Playing | undefined {
  if (!playing) return undefined;
  const { track, before, after } = playing;
  const other = way === 'next' ? after[0] : before.at(-1);
  if (!other) return playing;
  const around =
    way === 'next'
      ? { before: [...before, track], after: after.slice(1) }
      : { before: before.slice(0, -1), after: [track, ...after] };
  return { track: other, ...around, turn: ++turns, way };
}

/** Plays a list of the library's tracks through one audio element. `edition` rises when the library has changed. */
export function usePlayer(edition: number): Player {
  const audio = useRef<HTMLAudioElement>(null);
  const [playing, setPlaying] = useState<Playing>();
  const [isPlaying, setIsPlaying] = useState(false);
  const [state, setState] = useState<Pick<Player, 'seconds' | 'problem'>>({});
  const step = (way: 'next' | 'previous'): void => setPlaying((now) => stepped(now, way));
  const restart = (): void => setPlaying((now) => now && { ...now, turn: ++turns });
  const resume = (): void => void audio.current?.play().catch(() => undefined);

  useEffect(() => {
    const element = audio.current;
    if (!element || !playing) return;
    const ended = new AbortController();
    const { signal } = ended;
    const onProblem = (problem: Problem): void => {
      setIsPlaying(false);
      setState({ problem });
      if (problem.code === 'file.missing' && playing.way) step(playing.way);
    };
    const onEnd = (): void => {
      element.pause();
      step('next');
    };
    setState({});
    const feed = new AudioFeed(element, playing.track, {
      onLength: (seconds) => setState({ seconds }),
      onEnd,
      onProblem,
    });
    for (const type of ['play', 'pause'])
      element.addEventListener(type, () => setIsPlaying(!element.paused), { signal });
    element.addEventListener('ended', onEnd, { signal });
    resume();
    return () => {
      ended.abort();
      feed.close();
    };
  }, [playing?.turn]);

  const track = playing?.track;
  useEffect(() => {
    if (!track) return;
    const follow = (now: Playing, found: LibraryTrack | null): Playing | undefined => {
      if (found) return { ...now, track: found };
      return now.after.length && !audio.current?.paused ? stepped(now, 'next') : undefined;
    };
    void asItIsNow(track).then(
      (found) => found !== undefined && setPlaying((now) => (now?.track === track ? follow(now, found) : now)),
    );
  }, [edition]);

  return {
    ...state,
    audio,
    track,
    isPlaying: isPlaying && Boolean(track),
    hasNext: Boolean(playing?.after.length),
    isCurrent: ({ path, audioId }) => path === track?.path || (audioId !== undefined && audioId === track?.audioId),
    play: (chosen, ...around) => {
      const turn = ++turns;
      setPlaying({ track: chosen, before: [], after: [], turn });
      void Promise.all(around).then(([before, after]) =>
        setPlaying((now) => (now?.turn === turn ? { ...now, before, after } : now)),
      );
    },
    toggle: () => {
      const element = audio.current;
      if (state.problem || (element && element.duration - element.currentTime < 0.2)) restart();
      else if (element?.paused) resume();
      else element?.pause();
    },
    next: () => step('next'),
    previous: () => {
      const isAtStart = (audio.current?.currentTime ?? 0) < RESTART_AFTER_SECONDS;
      if (isAtStart && playing?.before.length) step('previous');
      else restart();
    },
    stop: () => setPlaying(undefined),
  };
}

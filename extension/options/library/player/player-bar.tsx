import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { formatTime } from '../../../../shared/time';
import { Cover } from '../../../ui/cover';
import { Icon, IconButton } from '../../../ui/icon';
import { t } from '../../../ui/text';
import { useMediaKeys } from './use-media-keys';
import type { Player } from './use-player';

const ARROW_SECONDS = 5;

/** Undefined until it is known. */
function useHasPlayed(isPlaying: boolean): boolean | undefined {
  const [hasPlayed, setHasPlayed] = useState<boolean>();
  useEffect(() => {
    if (isPlaying) void browser.storage.local.set({ hasPlayed: true }).then(() => setHasPlayed(true));
    else void browser.storage.local.get('hasPlayed').then((stored) => setHasPlayed(Boolean(stored.hasPlayed)));
  }, [isPlaying]);
  return hasPlayed;
}

/** The player's controls. Until the user has once played a track, a line in their place says how. */
export function PlayerBar({ player, hasTracks }: { player: Player; hasTracks: boolean }): JSX.Element {
  const { track, isPlaying, problem } = player;
  const hasPlayed = useHasPlayed(isPlaying);
  useMediaKeys(player);
  return (
    <>
      {/* biome-ignore lint/a11y/useMediaCaption: it plays the user's music */}
      <audio ref={player.audio} />
      {!track && hasTracks && hasPlayed === false && (
        <p class="news next-step">
          <Icon name="play" />
          {t('clickToHear')}
        </p>
      )}
      {track && (
        <section class="card player" aria-label={t('player')}>
          <Cover source={track} />
          <div class="words">
            <p class="name" dir="auto">
              {track.title}
            </p>
            <p class={problem ? 'problem' : 'name muted'} dir="auto" role="status">
              {problem?.message ?? track.artist}
            </p>
          </div>
          <div class="keys">
            <IconButton icon="previous" label={t('previous')} onClick={player.previous} />
            <IconButton
              icon={isPlaying ? 'pause' : 'play'}
              label={t(isPlaying ? 'pause' : 'play')}
              onClick={player.toggle}
            />
            <IconButton icon="next" label={t('next')} isDisabled={!player.hasNext} onClick={player.next} />
          </div>
          <SeekBar player={player} />
          <IconButton icon="close" label={t('closePlayer')} onClick={player.stop} />
        </section>
      )}
    </>
  );
}

function SeekBar({ player: { audio, seconds = 0, track } }: { player: Player }): JSX.Element {
  const [played, setPlayed] = useState(0);
  const [dragged, setDragged] = useState<number>();
  useEffect(() => {
    const element = audio.current;
    const follow = (): void => setPlayed(element?.currentTime ?? 0);
    follow();
    element?.addEventListener('timeupdate', follow);
    return () => element?.removeEventListener('timeupdate', follow);
  }, [track, seconds]);

  const seek = (to: number): void => {
    const time = Math.min(Math.max(0, to), seconds);
    if (audio.current) audio.current.currentTime = time;
    setPlayed(time);
    setDragged(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const way = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!way) return;
    event.preventDefault();
    seek(played + way * ARROW_SECONDS);
  };
  const shown = dragged ?? played;
  return (
    <div class="seek">
      <span>{formatTime(shown)}</span>
      <input
        type="range"
        step="any"
        max={seconds}
        value={shown}
        disabled={!seconds}
        aria-label={t('seek')}
        aria-valuetext={t('countOf', formatTime(shown), formatTime(seconds))}
        onInput={(event) => setDragged(event.currentTarget.valueAsNumber)}
        onChange={(event) => seek(event.currentTarget.valueAsNumber)}
        onKeyDown={onKeyDown}
      />
      <span>{formatTime(Math.round(seconds))}</span>
    </div>
  );
}

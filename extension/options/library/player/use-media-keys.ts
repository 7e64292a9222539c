import { useEffect } from 'preact/hooks';
import { coverUrl } from '../../../ui/covers';
import type { Player } from './use-player';

/** Gives the keyboard's media keys and the system's own controls to the player, while it has a track. */
export function useMediaKeys(player: Player): void {
  const { track, audio } = player;
  const { mediaSession } = navigator;

  useEffect(() => {
    if (!track) return;
    let isCurrent = true;
    const { title, artist, album } = track;
    mediaSession.metadata = new MediaMetadata({ title, artist, album });
    void coverUrl(track).then((src) => {
      if (src && isCurrent) mediaSession.metadata = new MediaMetadata({ title, artist, album, artwork: [{ src }] });
    });
    return () => {
      isCurrent = false;
      mediaSession.metadata = null;
    };
  }, [track]);

  useEffect(() => {
    if (!track) return;
    const handlers: [MediaSessionAction, MediaSessionActionHandler][] = [
      ['play', () => audio.current?.paused && player.toggle()],
      ['pause', () => audio.current?.pause()],
      ['stop', player.stop],
      ['nexttrack', player.next],
      ['previoustrack', player.previous],
      ['seekto', ({ seekTime = 0 }) => audio.current && Object.assign(audio.current, { currentTime: seekTime })],
    ];
    for (const [action, handler] of handlers) mediaSession.setActionHandler(action, handler);
    return () => {
      for (const [action] of handlers) mediaSession.setActionHandler(action, null);
    };
  }, [player]);
}

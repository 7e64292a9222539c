import { useEffect, useState } from 'preact/hooks';
import { TrackScope } from '../../../shared/protocol/library';

export const VIEWS = ['tracks', 'albums', 'playlists', 'guesses', 'removed'] as const;
export type View = (typeof VIEWS)[number];

/** Where in the Library the user is. It stands in the address, so that Back works and other pages can link to it. */
export interface Place {
  view: View;
  scope?: TrackScope;
}

const VIEW_OF_SCOPE: Record<TrackScope['kind'], View> = {
  album: 'albums',
  playlist: 'playlists',
  video: 'tracks',
  run: 'tracks',
};

export const hashOfView = (view: View): string => (view === 'tracks' ? '#library' : `#library/${view}`);

function placeInAddress(): Place {
  const [, kind, written = ''] = location.hash.split('/');
  const key = new URLSearchParams(`key=${written}`).get('key');
  const scope = TrackScope.safeParse({ kind, key }).data;
  return { view: scope ? VIEW_OF_SCOPE[scope.kind] : (VIEWS.find((view) => view === kind) ?? 'tracks'), scope };
}

export function usePlace(): Place {
  const [place, setPlace] = useState(placeInAddress);
  useEffect(() => {
    const onChange = (): void => setPlace(placeInAddress());
    addEventListener('hashchange', onChange);
    return () => removeEventListener('hashchange', onChange);
  }, []);
  return place;
}

import type { JSX } from 'preact';
import { TRACK_ORDERS, type TrackOrder } from '../../../shared/protocol/library';
import { SearchField } from '../../ui/search-field';
import { t } from '../../ui/text';
import { hashOfView, type Place, VIEWS, type View } from './place';
import type { LibraryState } from './use-library';

interface Props {
  place: Place;
  counts: NonNullable<LibraryState['counts']>;
  text: string;
  order: TrackOrder;
  onText(text: string): void;
  onOrder(order: TrackOrder): void;
}

/** The Library's views, its search and its order. */
export function LibraryTools({ place: { view, scope }, counts, text, order, onText, onOrder }: Props): JSX.Element {
  const labels: Record<View, string | false> = {
    tracks: t('allTracks', counts.tracks),
    albums: t('albums'),
    playlists: t('playlists'),
    guesses: (counts.guesses > 0 || view === 'guesses') && t('checkThese', counts.guesses),
    removed: (counts.removed > 0 || view === 'removed') && t('removedCount', counts.removed),
  };
  const show = (chosen: View): void => {
    location.hash = hashOfView(chosen);
  };
  return (
    <div class="library-tools">
      <div class="views">
        {VIEWS.filter((each) => labels[each]).map((each) => (
          <button key={each} type="button" class="button" aria-pressed={each === view} onClick={() => show(each)}>
            {labels[each]}
          </button>
        ))}
      </div>
      {!scope && (
        <div class="line">
          <SearchField
            label={t(view === 'playlists' ? 'searchPlaylists' : 'searchLibrary')}
            text={text}
            onText={onText}
          />
          {(view === 'tracks' || view === 'guesses') && (
            <select
              aria-label={t('sortBy')}
              value={order}
              onChange={(event) => onOrder(event.currentTarget.value as TrackOrder)}
            >
              {TRACK_ORDERS.map((each) => (
                <option key={each} value={each}>
                  {t(`order_${each}`)}
                </option>
              ))}
            </select>
          )}
        </div>
      )}
    </div>
  );
}

import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { LibraryAlbum, LibraryPlaylist } from '../../../../shared/protocol/library';
import { ask } from '../../../bridge/client';
import { hashOfScope } from '../../../bridge/home';
import type { RowLook } from '../../../ui/row';
import { RowList } from '../../../ui/row-list';
import { t } from '../../../ui/text';
import { useRows } from '../../../ui/use-rows';
import { tracksText } from '../../../ui/wording';

type Group = LibraryPlaylist & Partial<LibraryAlbum>;

interface Props {
  view: 'albums' | 'playlists';
  text: string;
  edition: number;
}

/** The library's albums or playlists. A click opens one. */
export function GroupList({ view, text, edition }: Props): JSX.Element {
  const rows = useRows<{ total: number; rows: Group[] }>(text, (range) => ask(`search-${view}`, { text, ...range }));
  useEffect(() => void rows.refresh(), [edition]);

  const lookOf = ({ key, name, artist, year, tracks, missing, cover }: Group): RowLook => ({
    key,
    name,
    cover,
    icon: view === 'albums' ? 'note' : 'list',
    details: [artist, year && String(year)],
    aside: missing ? t('someTracksOf', tracks, tracks + missing) : tracksText(tracks),
    choose: () => {
      location.hash = hashOfScope({ kind: view === 'albums' ? 'album' : 'playlist', key });
    },
  });
  return (
    <div class="card list-card">
      <RowList
        rows={rows}
        lookOf={lookOf}
        lines={3}
        label={t(view)}
        emptyText={t(text.trim() ? 'nothingMatches' : `${view}Empty`)}
      />
    </div>
  );
}

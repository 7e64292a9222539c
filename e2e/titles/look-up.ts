import { findIn } from '../../host/metadata/album/release';
import { wantedSong } from '../../host/metadata/match/wanted';
import { creditFor, namesOf } from '../../host/metadata/names';
import { mainArtistOf } from '../../host/metadata/track-metadata';
import { isFiledRightly, type LabelledTitle } from './labelled';
import { searchFor, secondsOf } from './simulated-search';

/** `rivals` is a search that offers everything but the song. */
export type Search = 'song' | 'rivals' | 'off';

/** Names one of the pairs as a save would, and judges the outcome. */
export async function outcomeOf(row: LabelledTitle, search: Search) {
  const naming = { videoId: 'theVideo001', options: {} };
  const details = { title: row.videoTitle, channel: row.channel, description: '', category: 'Music' };
  const credit = creditFor(naming, details);
  const catalogue = searchFor(row, { hasSong: search === 'song' });
  const wanted = wantedSong({ ...naming, ...details, seconds: secondsOf(row) }, credit);
  const finding = search !== 'off' && credit.isMusic ? await findIn(catalogue, wanted) : undefined;
  const names = namesOf(naming, details, finding);
  const isOnRightAlbum = Boolean(row.catalogue?.some(({ album }) => album === finding?.release?.album));
  return {
    names,
    finding,
    isRight: isFiledRightly(row, { ...names, mainArtist: mainArtistOf(names) }),
    isOnRightAlbum,
    isOnWrongAlbum: Boolean(finding?.release) && !isOnRightAlbum,
    isToCheck: Boolean(names.doubt),
    requests: catalogue.requests,
  };
}

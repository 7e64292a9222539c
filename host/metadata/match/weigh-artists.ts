import { type Evidence, holding } from './evidence';
import { type Explanation, leftoversAs } from './explain';
import { uncreditedLeadsOf } from './leads';
import { keyOf } from './spelling';

/** What speaks against the row's artists being those of the video. */
export function evidenceOfArtists(explanation: Explanation): Evidence[] {
  const { artists, wanted } = explanation;
  const named = artists.filter(({ run, isBehindVideo }) => run || isBehindVideo);
  const isOwnUpload = named.some(({ isBehindVideo }) => isBehindVideo);
  const namesFilm = explanation.isCreditList && leftoversAs(explanation, 'album').length > 0;
  const lead = uncreditedLeadsOf(explanation);
  const hasOtherGuests = leftoversAs(explanation, 'artists').some(({ from }) => from !== lead?.from);
  // In "Elm - Drift" on Kite's channel, it may be either's song.
  const namesOther =
    !named.some(({ run }) => run) &&
    leftoversAs(explanation, 'unknown').some(({ text }) => keyOf(text) === keyOf(wanted.credit.artist));
  return holding({
    spelling: named.some(({ run }) => run && !run.isExact),
    'other-uploader': !isOwnUpload,
    'guest-not-in-title': named.length < artists.length,
    'guest-not-in-row': hasOtherGuests,
    'other-guests': hasOtherGuests && !explanation.isCreditList && named.length === 1 && artists.length > 1,
    'lead-not-in-row': lead,
    'film-but-no-artist': named.length === 0 && namesFilm,
    'artist-not-in-title': named.length === 0 && !namesFilm,
    'other-artist-in-title': isOwnUpload && namesOther,
    'longer-artist': leftoversAs(explanation, 'more-artist').length,
  });
}

import type { EditionNames } from '../library/editions';
import type { ListedPlace } from '../library/listed-track';
import { type Naming, namesOf } from '../metadata/names';
import type { SaveRequest } from './request';

/** The place that an album's list gives a video, as its tags will have it. */
export function listedPlaceOf(naming: Naming): ListedPlace | undefined {
  if (!naming.item?.album?.name || naming.options.album) return undefined;
  const { album, track, trackCount } = namesOf(naming);
  return { album, track, trackCount };
}

/** The request, with its album under the name that this edition has in the library. */
export async function withEditionNamed(request: SaveRequest, editions: EditionNames): Promise<SaveRequest> {
  const { item, options, library } = request;
  if (!item?.album?.name || !item.album.edition || options.album) return request;
  const { edition, videoIds } = item.album;
  const name = await editions.nameOf(library, { ...namesOf(request), edition, videoIds });
  return { ...request, item: { ...item, album: { ...item.album, name } } };
}

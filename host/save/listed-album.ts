import { type ListedAlbum, nameOfEdition } from '../library/listed-track';
import { type Naming, namesOf } from '../metadata/names';
import type { SaveRequest } from './request';

/** The album in whose list a video was found, as its tags will have it. */
export function listedAlbumOf(naming: Naming): ListedAlbum | undefined {
  if (!naming.item?.album?.name || naming.options.album) return undefined;
  const { album, trackCount } = namesOf(naming);
  return { album, trackCount };
}

/** The clean and the explicit edition of an album have one name on YouTube, and need two in a library. */
export async function withEditionNamed(request: SaveRequest): Promise<SaveRequest> {
  const { item, options, library } = request;
  if (!item?.album?.name || !item.album.edition || options.album) return request;
  const name = await nameOfEdition(library, namesOf(request), item.album.edition);
  return { ...request, item: { ...item, album: { ...item.album, name } } };
}

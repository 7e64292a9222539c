import { rmdir } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { fillPattern } from '../../shared/path-pattern';
import type { SavedTrack } from '../../shared/protocol/views';
import { plainLine } from '../../shared/text';
import { copyWithTag, readTag, readTextTag, sealDraft, tagBytesOf } from '../formats/mp3/file';
import { serializeTag, textFrame, withTextFrames } from '../formats/mp3/id3';
import { explainDiskError } from '../system/disk-errors';
import { openWorkFolder } from './folder';
import type { Library } from './library';
import { place, replaceWith } from './placing';
import type { Track } from './track';

export interface Correction {
  videoId: string;
  artist: string;
  title: string;
  album: string;
}

export function savedTrackOf({ path, artist, title, ours }: Track): SavedTrack {
  const tag = readTextTag(path);
  return { path, artist, title, album: tag ? textFrame(tag, 'TALB') : '', kbps: ours?.kbps ?? 0 };
}

/** Corrects a saved track's names and files it anew. Two atomic steps, so a crash leaves exactly one whole file. */
export async function retag(library: Library, correction: Correction, pattern: string): Promise<SavedTrack> {
  const { videoId } = correction;
  const [artist, title, album] = [correction.artist, correction.title, correction.album].map(plainLine) as [
    string,
    string,
    string,
  ];
  const work = await openWorkFolder(library.root);
  try {
    return await library.change(work, async () => {
      const track = await library.find(videoId);
      const old = track && readTag(track.path);
      if (!track || !old) throw new TunekeepError('file.missing');
      // An album artist that only mirrored the artist follows the correction.
      const oldAlbumArtist = textFrame(old, 'TPE2');
      const mirrorsArtist = track.artist.startsWith(oldAlbumArtist);
      const mainArtist = artist === track.artist && mirrorsArtist && oldAlbumArtist ? oldAlbumArtist : artist;
      const albumArtist = mirrorsArtist ? mainArtist : oldAlbumArtist;
      const tag = withTextFrames(old, { TIT2: title, TPE1: artist, TPE2: albumArtist, TALB: album });

      const draft = path.join(work.path, 'retagged.part');
      const room = tagBytesOf(track.path);
      const bytes = serializeTag(tag, room);
      await copyWithTag(track.path, room, bytes, draft);
      await sealDraft(draft, bytes.length, tag);
      await replaceWith(draft, track.path);

      const number = (id: string): number | undefined => Number.parseInt(textFrame(tag, id), 10) || undefined;
      const facts = {
        videoId,
        artist,
        mainArtist,
        albumArtist,
        title,
        album,
        year: number('TYER') ?? number('TDRC'),
        track: number('TRCK'),
      };
      const moved = await place(library.root, track.path, {
        names: fillPattern(pattern, facts),
        videoId,
        replacing: track.path,
      });
      await removeEmptyFolders(path.dirname(track.path), library.root);
      return { path: moved, artist, title, album, kbps: track.ours?.kbps ?? 0 };
    });
  } catch (error) {
    throw explainDiskError(error);
  } finally {
    await work.remove();
  }
}

async function removeEmptyFolders(folder: string, root: string): Promise<void> {
  if (folder.length <= root.length) return;
  await rmdir(folder).then(
    () => removeEmptyFolders(path.dirname(folder), root),
    () => undefined,
  );
}

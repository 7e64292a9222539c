import { describe, expect, test } from 'vitest';
import { LOOKED_UP_FIELDS, type MainField } from '../../shared/fields';
import { WHOLE } from '../../shared/part';
import type { NameSource } from '../../shared/tracks';
import { noteWritten } from '../library/authorship';
import type { SavedFile } from '../library/track';
import type { TrackMetadata } from '../metadata/track-metadata';
import { type Found, propose } from './rules';

const jpeg = (text: string): Buffer => Buffer.concat([Buffer.from('ffd8ff', 'hex'), Buffer.from(text)]);
const POOR: TrackMetadata = {
  ...{ artist: 'KiteVEVO', artists: [], title: 'Drift (HD)', album: 'YouTube', albumArtist: 'KiteVEVO' },
  ...{ year: 2019, cover: jpeg('frame') },
};
const BOUGHT: TrackMetadata = {
  ...{ artist: 'Kite', artists: ['Kite'], title: 'Drift', album: 'Tides', albumArtist: 'Kite' },
  ...{ year: 1998, track: 2, cover: jpeg('art'), lyrics: 'Out we go' },
};
const MATCH: Found = { tags: BOUGHT, namesFrom: 'youtube-music', hasRelease: true, uploadYear: 2019 };
const NO_MATCH: Found = {
  tags: { ...POOR, cover: undefined },
  namesFrom: 'title',
  hasRelease: false,
  uploadYear: 2019,
};
const NOTHING = { changes: [], offers: [] };
const ORIGIN = { videoId: 'aaaaaaaaaaa', part: WHOLE, itag: 251, kbps: 130, isFallback: false, alsoVideoIds: [] };

const old = (edits: Partial<TrackMetadata> = {}): SavedFile => ({ tags: { ...POOR, ...edits }, provenance: ORIGIN });

function saved(tags: TrackMetadata, namesFrom: NameSource, typed: MainField[] = []): SavedFile {
  return { tags, provenance: { ...ORIGIN, namesFrom, written: noteWritten(tags, LOOKED_UP_FIELDS, typed) } };
}

describe('a file that knows what we wrote', () => {
  test('gets everything that is better', () => {
    expect(propose(saved(POOR, 'guess'), MATCH)).toEqual({ changes: LOOKED_UP_FIELDS, offers: [] });
    expect(propose(saved(BOUGHT, 'youtube-music'), MATCH)).toEqual(NOTHING);
  });

  test.each(LOOKED_UP_FIELDS)('keeps its %s, once that is edited or removed', (field) => {
    const file = saved({ ...POOR, lyrics: 'Old words' }, 'guess');
    const edited = field === 'cover' ? jpeg('mine') : ['year', 'track'].includes(field) ? 7 : 'Mine';
    for (const value of field === 'track' ? [edited] : [edited, undefined]) {
      const { changes, offers } = propose({ ...file, tags: { ...file.tags, [field]: value } }, MATCH);
      expect([...changes, ...offers]).toEqual(LOOKED_UP_FIELDS.filter((other) => other !== field));
    }
  });

  test('keeps both names when one was typed, and still gets its album', () => {
    expect(propose(saved(POOR, 'user', ['artist']), MATCH).changes).toEqual(LOOKED_UP_FIELDS.slice(2));
  });

  test('loses nothing when the lookups are off or down', () => {
    expect(propose(saved(BOUGHT, 'youtube-music'), NO_MATCH)).toEqual(NOTHING);
    const described: Found = { ...NO_MATCH, namesFrom: 'description', tags: { ...POOR, album: 'Hits', year: 2005 } };
    const unnumbered = saved({ ...BOUGHT, track: undefined, cover: POOR.cover }, 'youtube-music');
    expect(propose(unnumbered, described)).toEqual(NOTHING);
  });

  test('stays in step with the album that it was saved with', () => {
    const listed = saved({ ...POOR, album: 'Tides', albumArtist: 'Various Artists', track: 5 }, 'album');
    expect(propose(listed, MATCH)).toEqual({ changes: ['cover', 'lyrics'], offers: [] });
  });
});

describe('a file of version 1', () => {
  test('is given what is plainly missing, and offered the rest', () => {
    expect(propose(old(), MATCH)).toEqual({
      changes: ['album', 'year', 'track', 'lyrics'],
      offers: ['artist', 'title', 'albumArtist', 'cover'],
    });
  });

  test('has its placeholders filled', () => {
    const bare = old({ artist: 'Unknown Artist', albumArtist: 'Unknown Artist', title: ORIGIN.videoId });
    expect(propose({ ...bare, tags: { ...bare.tags, cover: undefined } }, MATCH).changes).toEqual(LOOKED_UP_FIELDS);
  });

  test('gets no number, year or art of an album that it is only offered', () => {
    expect(propose(old({ album: 'Road trip', cover: undefined }), MATCH).changes).toEqual(['lyrics']);
  });

  test('is offered a year in place of one that may be typed, but never the upload’s', () => {
    expect(propose(old({ year: 1997 }), MATCH).offers).toContain('year');
    expect(propose(old({ year: 1997 }), NO_MATCH)).toEqual(NOTHING);
  });

  test('keeps what only the user can have put there', () => {
    const { changes, offers } = propose(old({ lyrics: 'Mine', track: 9, cover: Buffer.from('\x89PNG') }), MATCH);
    expect([...changes, ...offers].sort()).toEqual(['album', 'albumArtist', 'artist', 'title', 'year']);
  });

  test('is never offered a placeholder', () => {
    const tags = { ...NO_MATCH.tags, artist: 'Unknown Artist', albumArtist: 'Unknown Artist', title: ORIGIN.videoId };
    expect(propose(old({ album: 'Mine' }), { ...NO_MATCH, tags })).toEqual(NOTHING);
  });
});

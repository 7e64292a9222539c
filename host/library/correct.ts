import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { problemOf, TunekeepError } from '../../shared/errors';
import {
  CORRECTABLE_FIELDS,
  type CorrectableField,
  declarationOf,
  MAIN_FIELDS,
  type MainField,
  mainFieldOf,
} from '../../shared/fields';
import type { Corrected, TrackCorrection } from '../../shared/protocol/library';
import { plainLine } from '../../shared/text';
import { type Warning, warned } from '../../shared/warnings';
import type { FileTags } from '../formats/audio-format';
import { doubtTags } from '../formats/provenance';
import { isWholeJpeg } from '../metadata/album/jpeg';
import { guestsIn, leadArtistsOf } from '../metadata/credit/artists';
import { mainArtistOf, type TrackMetadata, VARIOUS_ARTISTS } from '../metadata/track-metadata';
import { explainDiskError } from '../system/disk-errors';
import { type Changed, changeFile, type Edit } from './changes/change-file';
import { asOneChange } from './changes/repeated-request';
import type { Change } from './changes/step';
import type { Library } from './library';
import type { SavedFile } from './track';

const GUEST = /^(,|;| \(?(&|\+|x|and|with|feat\.?|ft\.?|featuring) )/i;

/** What the user typed for some tracks. */
export interface Correcting {
  correction: TrackCorrection;
  pattern: string;
}

/** Gives a saved track the values that the user typed, which nothing else will change afterwards. */
export function correct(
  library: Library,
  file: string,
  { correction, pattern }: Correcting,
  change: Change,
): Promise<Changed> {
  return changeFile(library, {
    file,
    change,
    stepId: file,
    decide: (saved) => ({ ...editFor(saved, correction), pattern }),
  });
}

/** Goes on past a track that fails. Requests with one `changeId` are undone together. */
export async function correctAll(
  library: Library,
  files: string[],
  correcting: Correcting,
  changeId?: string,
): Promise<Corrected> {
  const run = async (change: Change): Promise<Corrected> => {
    const failures: Corrected['failures'] = [];
    const warnings: Warning[] = [];
    let changed = 0;
    for (const path of new Set(files)) {
      await correct(library, path, correcting, change).then(
        (outcome) => {
          warnings.push(...outcome.warnings);
          if (outcome.step) changed++;
        },
        (error) => failures.push({ path, problem: problemOf(explainDiskError(error)) }),
      );
    }
    return { failures, changed, ...warned(warnings) };
  };
  if (changeId) return run({ id: changeId, kind: 'correction' });
  const missing = files.filter((file) => !existsSync(file));
  return asOneChange(library, { kind: 'correction', request: [files, correcting.correction], missing }, run);
}

function editFor({ tags, provenance }: SavedFile, { swap, ...given }: TrackCorrection): Edit {
  const wanted = swap ? { ...given, artist: tags.title, title: tags.artist } : given;
  const values = changedValues(wanted, tags);
  const named = CORRECTABLE_FIELDS.filter((field) => wanted[field] !== undefined).map(mainFieldOf);
  const changed = MAIN_FIELDS.filter((field) => field in values);
  // Correcting only other fields says nothing about artist and title.
  const isOfNames = changed.length ? changed.some(isName) : named.length === 0 || named.some(isName);
  if (!isOfNames) return { values, typed: changed.length ? changed : named };

  const edit: Edit = {
    values,
    typed: ['artist', 'title', ...changed],
    namesFrom: 'user',
    custom: doubtTags(undefined),
  };
  if (!values.artist) return edit;
  // An album artist that only mirrored the artist follows the correction.
  const mirrorsArtist = tags.albumArtist === mainArtistOf(tags) || tags.artist.startsWith(tags.albumArtist);
  // A guest on one track does not take it off its album.
  const addsGuest =
    tags.track &&
    values.artist.startsWith(tags.albumArtist) &&
    GUEST.test(values.artist.slice(tags.albumArtist.length));
  // What the user types is one name. What we offered may be a credit of several.
  const isOffered = values.artist === provenance.doubt?.other?.artist;
  const artists = isOffered ? artistsIn(values.artist) : [values.artist];
  const following = { artists, ...(mirrorsArtist && !addsGuest && { albumArtist: artists[0], albumArtists: [] }) };
  return {
    ...edit,
    values: { ...following, ...values },
    accepted: tags.albumArtist === tags.artist && !tags.track ? ['albumArtist'] : [],
  };
}

/** What differs from the tags, with the fields that go with it. */
function changedValues(wanted: TrackCorrection, tags: FileTags): Partial<TrackMetadata> {
  const values: Partial<TrackMetadata> = {};
  for (const field of CORRECTABLE_FIELDS) {
    const typed = wanted[field];
    const value = typeof typed === 'string' ? typedValue(field, typed) : (typed ?? undefined);
    if (typed === undefined || value === '' || isDeepStrictEqual(value, tags[field])) continue;
    const main = mainFieldOf(field);
    if (!(main in values)) Reflect.set(values, main, tags[main]);
    Reflect.set(values, field, value);
  }
  if (!values.albumArtist) return values;
  return { ...values, albumArtists: [], isCompilation: values.albumArtist === VARIOUS_ARTISTS || undefined };
}

function typedValue(field: CorrectableField, typed: string): string | Buffer {
  const { kind } = declarationOf(field);
  if (kind === 'name') return plainLine(typed).normalize('NFC');
  if (kind === 'text')
    return typed
      .split(/\r\n?|\n/)
      .map(plainLine)
      .join('\n')
      .trim()
      .normalize('NFC');
  const picture = Buffer.from(typed, 'base64');
  if (!isWholeJpeg(picture)) throw new TunekeepError('cover.invalid');
  return picture;
}

function artistsIn(credit: string): string[] {
  return [...leadArtistsOf(credit, ''), ...guestsIn(credit, '')];
}

function isName(field: MainField): boolean {
  return field === 'artist' || field === 'title';
}

import { bracketedPhrases, withoutBracketed } from '../brackets';
import { credits, looksLikeName } from '../names';
import { joinParts } from '../parts';
import { isLabelName } from '../phrases';
import type { Parted, Reading } from '../reading';

const COVER = /\bcover(?:ed)?\b|кавер|커버|カバー|歌ってみた|翻唱/i;
const COVER_BY = /(?:\bcover(?:ed)?\)? ?(?:by|oleh|por|par|:)|кавер от)[ .]+([^()[\]|【】]+)/i;
const KIND_OF_COVER = /^(?:(?:acoustic|piano|guitar|violin|drum|metal|rock|vocal|english|live|band) ?)*$/i;
const BARE_BYLINE = /(?<=\bcover\)) by .+$|(?: [-–/|])? cover(?:ed)? by [^()[\]【】]+$/i;

/** A cover is filed under whoever performs it, not under the artist the title borrows it from. */
export function asCover(reading: Reading, { parts, owner }: Parted): Reading {
  const title = joinParts(parts);
  if (!COVER.test(title)) return reading;
  const byline = COVER_BY.exec(title)?.[1]
    ?.split(/ [-–/] /)[0]
    ?.trim();
  if (byline && looksLikeName(byline)) {
    return { layout: 'cover', artist: byline, song: reading.song.replace(BARE_BYLINE, '') || reading.song };
  }
  // "Song / Performer COVER".
  const signer = reading.layout === 'reversed' ? /^(.+) cover$/i.exec(reading.artist ?? '')?.[1] : undefined;
  if (signer && !KIND_OF_COVER.test(signer)) return { layout: 'cover', artist: signer, song: reading.song };
  if (credits(reading.artist ?? '', owner)) return reading;

  // "Song - Original / Performer (cover)".
  const [first, ...rest] = parts;
  const signature = rest.at(-1);
  if (first && signature?.separator === 'slash' && credits(signature.text, owner)) {
    return { layout: 'cover', artist: withoutBracketed(signature.text), song: first.text };
  }
  const notes = [...bracketedPhrases(title).map(({ inner }) => inner), ...rest.map(({ text }) => text)];
  const named = notes.filter((note) => COVER.test(note)).map((note) => note.replace(COVER, '').trim());
  const performer = named.find((name) => credits(name, owner));
  if (performer) return { layout: 'cover', artist: performer, song: reading.song };
  // "(Someone cover)" names the original artist, but a plain "(cover)" is the uploader's own.
  const isUploaders = named.some((name) => KIND_OF_COVER.test(name)) && !isLabelName(owner);
  return isUploaders && reading.artist ? { layout: 'cover', song: reading.song } : reading;
}

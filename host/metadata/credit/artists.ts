import { bracketedPhrases, maskBracketed, replaceBracketed, withoutBracketed } from './brackets';
import { isSameName, looksLikeName, withoutGuests } from './names';
import { collapseSpaces } from './words';

/** Only collaborations are written with these. A capital X before another mark ends a name. */
const COLLABORATION = / (?:x|vs\.?|versus)(?! [x&+] ) | ?[×✕✘✖❌;、] ?/gi;
/** ", The Bard" and ", Jr." continue a name, and "10,000" is a number. */
const COMMA = / ?[,،，](?!\d{3}| ?(?:jr|sr|inc)\b| the \S+$) ?/gi;
/** Duos use these as much as collaborations do. */
const AND = / (?:[&+＆]|and|y|e|et|und|ve|va|ва|və|dan|dhe|și|và|и|و|with|con) /gi;
/** "Jo Park & The Tides", "Luz Mar y Su Banda". */
const BACKING_BAND = /^(?:the|his|her|su|sus|los|las|la|el|os|as|les|die|seine?|banda?|orchestra|sons|friends)\b/i;
const GUEST_NOTE = /^(?:feat|ft|featuring|with|part|prod)\b/i;
const GUESTS_IN_TEXT = / (?:(?:feat|ft)(?:\. ?| )|(?:featuring|part\.(?! [ivx]+\b)|при уч\.) )(.+)/i;
/** "(With You)" is a subtitle. Catalogues write a guest's "with" in lower case. */
const GUESTS_IN_BRACKETS =
  /^(?:(?:[Ff]eat|FEAT|[Ff]t|FT)(?:\. ?| )|(?:[Ff]eaturing|[Pp]art\.(?! [IVX]+\b)|with(?! \p{Ll})) )(.+)/u;
const GUEST_MARK = / (?:feat|ft)\.? /gi;
const GUEST_AND = / (?:[&＆]|and|y|e|et|und|и) /g;
const AFTER_GUESTS = / (?:[-–—|/] |prod\b).*/i;

/** The lead artists of a credit, in order. `owner` tells a duo, who share a channel, from a collaboration. */
export function leadArtistsOf(credit: string, owner: string): string[] {
  const unnoted = collapseSpaces(replaceBracketed(credit, (whole, inner) => (GUEST_NOTE.test(inner) ? ' ' : whole)));
  const leads = withoutGuests(unnoted);
  const names = isSameName(leads, owner)
    ? [leads]
    : cutAt(leads, COLLABORATION).flatMap((group) => membersOf(group, owner));
  const artists = [...new Set(names.map(bareName))].filter(Boolean);
  return artists.length > 0 ? artists : [credit];
}

/** Those named after "feat." and its like, in a credit or a song's name. */
export function guestsIn(text: string, owner: string): string[] {
  const bare = withoutBracketed(text);
  const noted = bracketedPhrases(text).map(({ inner }) => GUESTS_IN_BRACKETS.exec(inner.trim())?.[1]);
  return [GUESTS_IN_TEXT.exec(bare)?.[1], ...noted]
    .flatMap((list) => (list ? cutAt(list.replace(AFTER_GUESTS, ''), GUEST_MARK) : []))
    .flatMap((group) => cutAt(group, COLLABORATION))
    .flatMap((group) => cutAt(group, COMMA))
    .flatMap((item) => (isSameName(item, owner) || hasBackingBand(item, owner) ? [item] : cutAt(item, GUEST_AND)))
    .map(bareName)
    .filter((name) => /\p{L}/u.test(name) && looksLikeName(name));
}

/** Without the mark of a handle, and with "MC's One, Other" made singular. */
function bareName(name: string): string {
  return name.replace(/^[@#](?=\p{L})/u, '').replace(/^(MC|DJ)['’´`]?s /i, '$1 ');
}

function membersOf(group: string, owner: string): string[] {
  const items = cutAt(group, COMMA);
  if (isSameName(group, owner) || isBandName(items, owner)) return [group];
  return items.flatMap((item) => splitPair(item, owner));
}

/** "Salt, Smoke & Rain": single words, none of which has the channel. */
function isBandName(items: string[], owner: string): boolean {
  const names = items.flatMap((item) => cutAt(item, AND));
  const endsInPair = cutAt(items.at(-1) ?? '', AND).length > 1;
  return endsInPair && names.every((name) => !name.includes(' ') && !isSameName(name, owner));
}

function splitPair(pair: string, owner: string): string[] {
  const names = cutAt(pair, AND);
  if (isSameName(pair, owner) || hasBackingBand(pair, owner)) return [pair];
  const hasOwner = names.some((name) => isSameName(name, owner));
  // Duos go by two bare names, or by a "y" or an "e", more often than collaborations do.
  const hasFullName = (name: string): boolean => name.includes(' ');
  const isCollaboration = pair.includes(' & ') ? names.some(hasFullName) : names.every(hasFullName);
  return hasOwner || isCollaboration ? names : [pair];
}

function hasBackingBand(pair: string, owner: string): boolean {
  const [, ...others] = cutAt(pair, AND);
  return others.some((name) => BACKING_BAND.test(name) && !isSameName(name, owner));
}

function cutAt(text: string, marks: RegExp): string[] {
  const pieces: string[] = [];
  let from = 0;
  for (const { index, 0: mark } of maskBracketed(text).matchAll(marks)) {
    pieces.push(text.slice(from, index));
    from = index + mark.length;
  }
  return [...pieces, text.slice(from)].map((piece) => piece.trim()).filter(Boolean);
}

import { bracketedPhrases, withoutBracketed } from '../credit/brackets';
import { differInScript, splitAtScriptChange } from '../credit/scripts';
import { keyOf } from './song-name';

/** Stricter than the test that recognises a channel: "Kite Band" may well be a tribute to Kite. */
export function isSameArtist(one: string, other: string): boolean {
  return spellingsOf(one).includes(artistKey(other)) || spellingsOf(other).includes(artistKey(one));
}

/** "NOVA (노바)" and "NOVA 노바" also go by either half. */
function spellingsOf(name: string): string[] {
  const bare = withoutBracketed(name);
  const inner = bracketedPhrases(name)[0]?.inner ?? '';
  const halves = differInScript(bare, inner) ? [bare, inner] : (splitAtScriptChange(name) ?? []);
  return [name, ...halves].map(artistKey);
}

function artistKey(name: string): string {
  return keyOf(name.replace(/^the /i, '').replace(/,? (?:&|and) |, /gi, ' '));
}

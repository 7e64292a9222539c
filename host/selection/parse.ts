import { type Document, isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from 'yaml';
import { problem, TunekeepError } from '../../shared/errors';
import { findTarget } from '../../shared/links';
import { plainLine } from '../../shared/text';
import type { LinkRequest } from '../queue/run-format';
import { readCollection } from './collection';
import { decodeText, UNREADABLE } from './decode';
import { type Selection, withExported } from './restore';
import { linkAt } from './source';

const MAX_LINKS = 20_000;
const MAX_NAME_LENGTH = 300;
const ARTISTS_KEYS = ['artistes', 'artists'];
const KEY = /^[^\S\n]*(?:- +|\{ *)?["']?(artiste?s|name|tunes|playlists)["']?[^\S\n]*:/gim;

/** Reads a musics.yml, or any other file with links. A bad entry becomes a source that fails alone. */
export function parseSelection(bytes: Buffer): Selection {
  // Text that was copied from a chat or a web page may still have its code fence.
  const text = decodeText(bytes).replace(/^[^\S\n]*```\w*[^\S\n]*$/gm, '');
  const selection = isYaml(text)
    ? new YamlSelection(readYaml(text)).read()
    : { sources: readCollection(text), follows: [] };
  assertFewEnough(selection.sources);
  return selection;
}

/** A title such as "Name: Road trip" or a heading such as "Playlists:" does not make a musics.yml. */
function isYaml(text: string): boolean {
  const written = [...text.matchAll(KEY)].map(([, key = '']) => key);
  const keys = new Set(written.map((key) => key.toLowerCase()));
  if (keys.has('artistes') || written.includes('artists') || written.includes('tunes')) return true;
  return keys.size > 2 || (keys.size === 2 && (keys.has('tunes') || written.includes('name')));
}

function assertFewEnough({ length }: unknown[]): void {
  if (length > MAX_LINKS)
    throw new TunekeepError('selection.invalid', 'It has more than 20,000 links: split it into several files');
}

interface Yaml {
  document: Document;
  lines: LineCounter;
}

/** Where tabs and spaces are mixed, the width of a tab is the one with which the indentation adds up. */
function readYaml(text: string): Yaml {
  let mistake: string | undefined;
  for (const tabWidth of /^ *\t/m.test(text) ? [4, 2, 8] : [4]) {
    // YAML forbids tabs and no-break spaces in indentation, which editors and web pages put there.
    const tidy = text
      .replace(/^[^\S\n]+/gm, (indent) => indent.replaceAll('\t', ' '.repeat(tabWidth)).replace(/[^ ]/g, ' '))
      .replace(/^( *-|[ -]*\w+ *:)[\t\u00a0]/gm, '$1 ')
      .replace(/(?<![^\S\n])[^\S\n]+$/gm, '');
    const lines = new LineCounter();
    // The failsafe schema keeps a name such as 311, 007 or true as it is written.
    const document = parseDocument(tidy, {
      schema: 'failsafe',
      lineCounter: lines,
      uniqueKeys: false,
      prettyErrors: false,
    });
    const [error] = document.errors;
    if (!error) return { document, lines };
    mistake ??= `Line ${lines.linePos(error.pos[0]).line}: ${error.message}`;
  }
  throw new TunekeepError('selection.invalid', mistake);
}

class YamlSelection {
  private readonly lines: LineCounter;
  private readonly document: Document;
  private readonly sources: LinkRequest[] = [];

  constructor({ document, lines }: Yaml) {
    this.document = document;
    this.lines = lines;
  }

  read(): Selection {
    const root = this.document.contents;
    const sections = this.entriesOf(root);
    if (!sections?.some(({ key }) => ARTISTS_KEYS.includes(key))) {
      throw new TunekeepError('selection.invalid', `Line ${this.lineOf(root)}: the file should begin with "artistes:"`);
    }
    for (const { key, at, value } of sections) {
      if (ARTISTS_KEYS.includes(key)) for (const artist of this.itemsOf(value)) this.readArtist(artist);
      else if (['name', 'tunes', 'playlists'].includes(key))
        this.mistake(at, `"${key}" must be indented under an artist`);
    }
    return withExported(this.sources, (name) => {
      const items = sections.filter(({ key }) => key === name).flatMap(({ value }) => this.itemsOf(value));
      return items.map((item) => ({ line: this.lineOf(item), value: (item as Node).toJSON() }));
    });
  }

  private readArtist(node: unknown): void {
    const entries = this.entriesOf(node);
    if (!entries) return this.mistake(node, 'an artist should start with "- name:"');
    const names = entries.filter(({ key }) => key === 'name');
    const [first, second] = names;
    if (second) return this.mistake(second.at, 'a second "name" needs a dash before it');
    if (first?.value && !isScalar(first.value)) return this.mistake(first.at, 'the name should be in quotes');
    const artist = this.textOf(first?.value).slice(0, MAX_NAME_LENGTH) || undefined;
    if (artist?.includes(UNREADABLE))
      return this.mistake(first?.at, 'the letters of this name cannot be read, so save the file as UTF-8');
    for (const { key, at, value } of entries) {
      if (key === 'tunes') this.readLinks(value, { noPlaylist: true, artist });
      else if (key === 'playlists') this.readLinks(value, undefined);
      // A note is harmless, but links under a misspelt key would be lost in silence.
      else if (key !== 'name' && (!isScalar(value) || findTarget(this.textOf(value)) || !first)) {
        this.mistake(at, `"${key}" is not name, tunes or playlists`);
      }
    }
  }

  private readLinks(list: unknown, options: LinkRequest['options']): void {
    for (const item of this.itemsOf(list)) {
      if (!isScalar(item)) this.mistake(item, 'a link was expected');
      else {
        // Under "tunes", a link to a list alone still means that list, with the artists of its videos.
        const link = this.textOf(item);
        this.sources.push(
          linkAt(this.lineOf(item), link, findTarget(link, true)?.kind === 'video' ? options : undefined),
        );
      }
      assertFewEnough(this.sources);
    }
  }

  private resolve(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.document) : node;
  }

  private entriesOf(node: unknown): { key: string; at: unknown; value: unknown }[] | undefined {
    if (!isMap(node)) return undefined;
    return node.items.map(({ key, value }) => ({
      key: this.textOf(key).toLowerCase(),
      at: key,
      value: this.resolve(value),
    }));
  }

  /** An empty section is no items, and one item needs no dash. */
  private itemsOf(node: unknown): unknown[] {
    const items = isSeq(node) ? node.items.map((item) => this.resolve(item)) : [node];
    return items.filter((item) => item && !(isScalar(item) && /^(|~|null)$/i.test(this.textOf(item))));
  }

  private textOf(node: unknown): string {
    if (!isScalar(node)) return '';
    const text = plainLine(String(node.value ?? ''));
    // Word processors curl the quotes, which YAML then takes as part of the text.
    return (node.type === 'PLAIN' ? text.replace(/^[“„‘](.*)[”“’]$/, '$1') : text).trim();
  }

  private lineOf(node: unknown): number {
    return this.lines.linePos((node as Node | null)?.range?.[0] ?? 0).line;
  }

  private mistake(node: unknown, what: string): void {
    const line = this.lineOf(node);
    this.sources.push({ link: `line ${line}`, line, problem: problem('selection.invalid', `Line ${line}: ${what}`) });
    assertFewEnough(this.sources);
  }
}

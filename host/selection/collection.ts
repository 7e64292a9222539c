import { TunekeepError } from '../../shared/errors';
import { findTarget, linkTo, MAX_LINK_LENGTH } from '../../shared/links';
import type { LinkRequest } from '../queue/run-format';
import { addressesIn, isLink } from './addresses';
import { linesOf, readLinkList, readText } from './lines';
import { type Row, rowsOf } from './rows';
import { readTable } from './table';

/** A file that has text, and no link in it. */
export class NoLinks extends TunekeepError {
  constructor(readonly firstLine: string) {
    super('selection.empty');
  }
}

/** Reads a list of links, a table, a download archive or any other text. A blank file has no sources. */
export function readCollection(written: string): LinkRequest[] {
  // The commas in a link to several videos divide no cells.
  const text = written.replace(/(?<=video_ids=)[\w-]{11}(,[\w-]{11})+/g, (ids) => ids.replaceAll(',', '%2C'));
  const lines = linesOf(text);
  const listed = readLinkList(lines);
  if (listed) return listed;
  const rows = rowsOf(text);
  const inTable = rows && isTable(rows) ? readTable(rows) : [];
  const sources = onceEach(inTable.length ? inTable : readText(lines));
  if (lines[0] && sources.length === 0) throw new NoLinks(lines[0].text.slice(0, MAX_LINK_LENGTH));
  return sources;
}

/** A letter has commas too, but in few of its lines. */
function isTable(rows: Row[]): boolean {
  const withLinks = rows.filter(({ cells }) => cells.some((cell) => isLink(cell) || addressesIn(cell).links.length));
  const inCells = withLinks.filter(({ cells }) => cells.length > 1 && cells.some(isLink));
  return inCells.length > withLinks.length / 2;
}

/** A page names a link twice, and a playlist can hold a video twice. */
function onceEach(sources: LinkRequest[]): LinkRequest[] {
  const seen = new Set<string>();
  return sources.filter(({ link }) => {
    const target = findTarget(link);
    const key = target ? linkTo(target) : link;
    return !seen.has(key) && seen.add(key);
  });
}

import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { findOnPath } from '../../host/system/programs';

/** mutagen, the tag library of Picard and beets, as a user's editor and as the judge of what a file holds. */

const PROGRAM = `
import base64, hashlib, json, sys, mutagen
from mutagen import apev2, flac, id3, mp4
KEYS = dict(artist=('TPE1', 'artist', '©ART'), title=('TIT2', 'title', '©nam'), album=('TALB', 'album', '©alb'),
  albumArtist=('TPE2', 'albumartist', 'aART'), year=('TDRC', 'date', '©day'), genre=('TCON', 'genre', '©gen'),
  track=('TRCK', 'tracknumber', 'trkn'), disc=('TPOS', 'discnumber', 'disk'), lyrics=('USLT', 'lyrics', '©lyr'),
  composer=('TCOM', 'composer', '©wrt'))
def column(path): return ['mp3', 'opus', 'm4a'].index(path.rsplit('.', 1)[1])

def edit(path, fields={}, photo=None, cover=None, id3Version=4, withId3v1=False, ape=None):
  file, at = mutagen.File(path), column(path)
  for field, texts in fields.items():
    key = KEYS[field][at]
    if at == 0:
      file.tags.delall(key)
      if texts: file.tags.add(id3.USLT(3, 'eng', 'mine', texts[0]) if key == 'USLT' else id3.Frames[key](3, texts))
    elif not texts: file.pop(key, None)
    else: file[key] = [(int(texts[0]), 0)] if key in ('trkn', 'disk') else texts
  if photo:
    image = b'\\xff\\xd8\\xff' + photo.encode()
    if at == 0: file.tags.add(id3.APIC(3, 'image/jpeg', 8, photo, image))
    elif at == 2: file['covr'] = file.get('covr', []) + [mp4.MP4Cover(image)]
    else:
      block = flac.Picture(); block.type, block.mime, block.data = 8, 'image/jpeg', image
      file['metadata_block_picture'] = [base64.b64encode(block.write()).decode()] + file.get('metadata_block_picture', [])
  if cover: file.tags.setall('APIC', [id3.APIC(3, 'image/jpeg', 0, cover, b'\\xff\\xd8\\xff' + cover.encode())])
  if ape:
    tag = apev2.APEv2(); tag.update(ape); tag.save(path)
  if at: return file.save()
  if id3Version == 3: file.tags.update_to_v23()
  file.save(v2_version=id3Version, v1=2 if withId3v1 else 1)

def read(path):
  file, at = mutagen.File(path), column(path)
  def texts(key):
    if at: return [str(each[0] if type(each) is tuple else each) for each in file.get(key, [])]
    return [str(text) for frame in file.tags.getall(key) for text in ([frame.text] if key == 'USLT' else frame.text)]
  def short(text): return text if len(text) < 300 else text[:80] + hashlib.sha1(text.encode()).hexdigest()
  try: ape = {key: str(value) for key, value in apev2.APEv2(path).items()}
  except apev2.APENoHeaderError: ape = None
  every = sorted(short(repr(pair)) for pair in file.tags.items())
  if at == 1: images = [flac.Picture(base64.b64decode(text)).data for text in file.get('metadata_block_picture', [])]
  else: images = file.get('covr', []) if at else [frame.data for frame in file.tags.getall('APIC')]
  photos = sorted(image[3:].decode() for image in images if len(image) < 100)
  return dict(fields={field: texts(keys[at]) for field, keys in KEYS.items()}, every=every, photos=photos, ape=ape)

for line in sys.stdin:
  name, path, options = json.loads(line)
  try: print(json.dumps(dict(result=globals()[name](path, **options))), flush=True)
  except Exception as error: print(json.dumps(dict(error=repr(error))), flush=True)
`;

export interface OutsideEdit {
  /** No texts remove a field. */
  fields?: Record<string, string[]>;
  /** Adds a small picture of the artist. */
  photo?: string;
  /** Makes a picture of no stated type, with this description, an MP3's only one. */
  cover?: string;
  id3Version?: 3 | 4;
  withId3v1?: boolean;
  ape?: Record<string, string>;
}

export interface OutsideView {
  fields: Record<string, string[]>;
  /** Each frame, comment or item, with all that mutagen knows of it. */
  every: string[];
  photos: string[];
  ape: Record<string, string> | null;
}

/** One process for all edits, run by the Python that mutagen's own commands use. */
export class TagEditor {
  private readonly child;
  private readonly lines: AsyncIterator<string>;

  constructor() {
    const [python = '', ...flags] = readFileSync(findOnPath('mid3v2'), 'utf8')
      .split('\n')[0]
      .slice(2)
      .trim()
      .split(' ');
    const env = { ...process.env, PYTHONUTF8: '1' };
    this.child = spawn(python, [...flags, '-c', PROGRAM], { env, stdio: ['pipe', 'pipe', 'inherit'] });
    this.lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();
  }

  edit(file: string, edit: OutsideEdit): Promise<void> {
    return this.call('edit', file, edit);
  }

  read(file: string): Promise<OutsideView> {
    return this.call('read', file, {});
  }

  close(): void {
    this.child.stdin.end();
  }

  private async call(name: string, file: string, options: object) {
    this.child.stdin.write(`${JSON.stringify([name, file, options])}\n`);
    const { result, error } = JSON.parse((await this.lines.next()).value);
    if (error) throw new Error(`mutagen could not ${name} ${file}: ${error}`);
    return result;
  }
}

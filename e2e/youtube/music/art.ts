import { readFile } from 'node:fs/promises';
import { Service } from '../../services/service';
import { landscape } from '../files/artwork';
import { cachedOutput } from '../files/ffmpeg';
import { Breach, type Exchange, send } from '../net/exchange';

const ADDRESS = /^\/([\w-]+)(?:=w(\d{1,4})-h\2(?:-[a-z]\d*)*-r([jw]))?$/;
const UNSIZED = 512;
const LISTED_SIZES = [60, 120, 226, 544];

/** Google's image hosts, where a suffix chooses the size and the format. */
export class Art extends Service {
  serve(exchange: Exchange): Promise<void> {
    return this.answer(exchange, async () => {
      const [, artId, side = UNSIZED, format = 'j'] = ADDRESS.exec(exchange.url.pathname) ?? [];
      if (!artId) throw new Breach(400, 'malformed size suffix');
      const album = exchange.world.services.music.albums.find((each) => each.artId === artId);
      if (!album || album.art === 'missing') return send(exchange, 404);
      if (album.art === 'small' && !LISTED_SIZES.includes(Number(side))) return send(exchange, 400);
      const type = format === 'j' ? 'jpeg' : 'webp';
      const drawing =
        album.art === 'painted'
          ? `${landscape(album.title, '480x480')},scale=${side}:${side}`
          : `color=c=${album.colour}:s=${side}x${side}`;
      const source = ['-f', 'lavfi', '-i', drawing, '-frames:v', '1'];
      const encoding = type === 'jpeg' ? ['-pix_fmt', 'yuvj420p'] : ['-c:v', 'libwebp'];
      const picture = await readFile(await cachedOutput([...source, ...encoding], type === 'jpeg' ? 'jpg' : type));
      const body = album.art === 'broken' ? picture.subarray(0, picture.length / 2) : picture;
      send(exchange, 200, body, { 'content-type': `image/${type}` });
    });
  }
}

import type { Video } from '../catalogue/video';
import { stableNumber } from '../ids';
import { cachedOutput } from './ffmpeg';

/** The top and bottom of a sky, as red, green and blue. */
const SKIES = [
  [70, 50, 140, 255, 140, 90],
  [20, 90, 150, 130, 225, 200],
  [130, 40, 110, 250, 170, 120],
  [30, 110, 110, 235, 215, 120],
  [50, 70, 170, 235, 140, 190],
];
const SUN = [255, 240, 205];

/** A sun over hills. No row or column is flat or black, so only real bars look like bars. */
export function landscape(title: string, size: string): string {
  const sky = SKIES[stableNumber(title) % SKIES.length] ?? [];
  const planes = ['r', 'g', 'b'].map((plane, index) => {
    const [top = 0, bottom = 0] = [sky[index], sky[index + 3]];
    const above = `if(lt(hypot(X-W/2,Y-H/2),H/4),${SUN[index]},(${top}+${bottom - top}*Y/H)*(0.75+0.25*X/W))`;
    const far = `if(gt(Y,H*(0.68+0.06*sin(X/47))),${top}*0.8+30*X/W+15,${above})`;
    return `${plane}='if(gt(Y,H*(0.82+0.05*cos(X/71))),${top}*0.5+30*X/W+20,${far})'`;
  });
  return `color=s=${size},format=gbrp,geq=${planes.join(':')}`;
}

/** A 16:9 picture in the given frame, with black bars above and below when the frame is 4:3. */
export function artworkFile(video: Video, width: number, height: number, type: 'jpg' | 'webp'): Promise<string> {
  const picture =
    video.thumbnail === 'pillarbox'
      ? `${landscape(video.title, '360x360')},pad=640:360:140:0:black`
      : landscape(video.title, '640x360');
  const framed = `${picture},scale=${width}:-2,pad=${width}:${height}:0:(oh-ih)/2:black`;
  const quality = type === 'jpg' ? ['-q:v', '3', '-pix_fmt', 'yuvj420p'] : ['-c:v', 'libwebp'];
  return cachedOutput(['-f', 'lavfi', '-i', framed, '-frames:v', '1', ...quality], type);
}

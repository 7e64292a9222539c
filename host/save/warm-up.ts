import type { Settings } from '../../shared/settings';
import { locateFfmpeg } from '../audio/ffmpeg/locate';
import { formatNamed } from '../formats';
import { creditOf } from '../metadata/credit';

const CONVERTERS = {
  mp3: () => Promise.all([import('../formats/mp3/convert'), import('node-id3')]),
  opus: () => import('../formats/packets/remux'),
  m4a: () => import('../formats/packets/remux'),
};

/** Does the part of a first save that needs no video, while the pointer is on its way to a click. */
export async function warmUp(settings: Settings): Promise<void> {
  await Promise.allSettled([
    locateFfmpeg(settings),
    import('./save-video'),
    import('../metadata/cover'),
    formatNamed(settings.format),
    CONVERTERS[settings.format](),
  ]);
  // The naming rules' patterns are compiled when they are first used.
  creditOf({ title: 'Artist - Song (Official Video)', channel: 'Channel', description: 'Description' });
}

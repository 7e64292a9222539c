import { FORMAT_NAMES } from '../../shared/formats';
import type { StandIn } from '../youtube';
import type { Home } from './home';

/** The tone of each format's track: at its start, and from its 70th second on. */
export const TONES = { m4a: [300, 1000], mp3: [440, 660], opus: [560, 880] };

/** Saves a track of 100 s in each format, with that format for its title. */
export async function saveThreeFormats(youtube: StandIn, home: Home): Promise<void> {
  for (const format of FORMAT_NAMES) {
    const [tone, later] = TONES[format];
    const video = await youtube.addVideo({ title: `Kite - ${format}`, tone, toneSteps: [{ start: 70, tone: later }] });
    await home.save(video.url, '--format', format);
  }
}

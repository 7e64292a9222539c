import type { ChildProcess } from 'node:child_process';
import { FORMAT_NAMES } from '../../../shared/formats';
import { home, shortVideo, startHost, youtube } from '../../rig/fixtures';
import { finished } from '../../rig/home';
import type { NativeHost } from '../../rig/native-host';
import { release } from '../../tidy/older-saves';
import type { Video } from '../../youtube';
import { type Action, SONGS } from './actions';

/** Each is enough better than the last for an upgrade. */
const RATES = [60, 100, 150, 230];

export interface Started {
  process: ChildProcess;
  /** Whether it did all that it was asked. */
  succeeds: Promise<boolean>;
}

/** Gives the product its commands: corrections and single saves through one lasting host, the rest on the command line. */
export class Commands {
  readonly videos: Video[] = [];
  private albumLink = '';
  private host: NativeHost = startHost();
  private isReleased = false;

  /** Each sequence has its own artist, since the stand-in's catalogue outlasts a test. */
  constructor(private readonly artist: string) {}

  async addVideos(): Promise<void> {
    const { artist } = this;
    for (const [song, format] of FORMAT_NAMES.slice(0, SONGS).entries()) {
      const best = format === 'm4a' ? 'aac' : 'opus';
      this.videos.push(await shortVideo({ title: `${artist} - Song ${song}`, channel: artist, best, kbps: RATES[0] }));
    }
    this.albumLink = youtube.addAlbum({ title: 'Tides', artist, year: 2001, videos: this.videos }).url;
  }

  /** What happens on YouTube ahead of a command. */
  async prepare(command: Action): Promise<void> {
    if (command.kind === 'upgrade') {
      const video = this.videos[command.song];
      const kbps = RATES.find((rate) => rate > video.kbps) ?? video.kbps;
      this.videos[command.song] = await shortVideo({ ...video, kbps });
    }
    if (command.kind === 'tidy' && !this.isReleased)
      release(
        this.artist,
        this.videos.map((_, song) => `Song ${song}`),
      );
    this.isReleased ||= command.kind === 'tidy';
  }

  start(command: Action, correcting?: { paths: string[]; correction: object }): Started {
    if (this.host.child.killed) this.host = startHost();
    const { host } = this;
    const inHost = (succeeds: Promise<boolean>): Started => ({
      process: host.child,
      succeeds: Promise.race([succeeds, host.exited.then(() => false)]),
    });
    if (command.kind === 'correct')
      return inHost(host.ask('correct-tracks', correcting).then(({ result }) => result?.failures.length === 0));
    if (command.kind === 'upgrade' || command.kind === 'save') {
      const saving = host.save(this.videos[command.song].url, { format: FORMAT_NAMES[command.song] });
      return inHost(saving.then(({ state }) => state !== 'failed'));
    }
    const process = home.start(...(command.kind === 'join-album' ? ['save', this.albumLink] : [command.kind]));
    return { process, succeeds: finished(process).then(({ status }) => status === 0) };
  }

  /** A new host first finishes what a killed one left in the queue. */
  async isQueueEmpty(): Promise<boolean> {
    if (this.host.child.killed) this.host = startHost();
    await this.host.get('warm', {});
    return (await this.host.get('rows', { list: 'queue', offset: 0, limit: 0 })).total === 0;
  }
}

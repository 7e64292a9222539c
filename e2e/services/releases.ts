import { createHash } from 'node:crypto';
import { type Exchange, send } from '../youtube/net/exchange';
import { Service } from './service';

const ASSET_HOST = 'release-assets.githubusercontent.com';
/** yt-dlp's builds, as its README lists them. */
const BUILDS = ['yt-dlp', 'yt-dlp.exe', 'yt-dlp_linux', 'yt-dlp_linux.zip', 'yt-dlp_linux_aarch64', 'yt-dlp_macos'];

export const PROJECT_PAGE = 'https://releases.example/tunekeep/releases/latest';

const sumOf = (content: string): string => createHash('sha256').update(content).digest('hex');

/** Release pages in GitHub's manner: `latest` leads to a tag, and that to another host. */
export class Releases extends Service {
  /** By repository, then by name. */
  private readonly assets = new Map<string, Record<string, string>>();

  /** `served` is what the download holds, if that is not what the sums were made of. */
  publishYtDlp(program: string, served = program): void {
    // Only this system's build is the program, so that taking another's sum or file shows.
    const own = process.arch === 'arm64' ? 'yt-dlp_linux_aarch64' : 'yt-dlp_linux';
    const sums = BUILDS.map((name) => `${sumOf(name === own ? program : name)}  ${name}\n`).join('');
    const files = Object.fromEntries(BUILDS.map((name) => [name, name === own ? served : name]));
    this.assets.set('/yt-dlp/yt-dlp', { ...files, 'SHA2-256SUMS': sums });
  }

  publishTunekeep(release: object): void {
    this.assets.set('/tunekeep', { 'release.json': JSON.stringify(release) });
  }

  /** The names of the files that were asked for. */
  get asked(): string[] {
    return this.requests.flatMap(({ url }) => /latest\/download\/(.+)/.exec(url.pathname)?.[1] ?? []);
  }

  override reset(): void {
    super.reset();
    this.assets.clear();
  }

  serve(exchange: Exchange): Promise<void> {
    return this.answer(exchange, () => {
      const { hostname, pathname } = exchange.url;
      const [, repository = '', name = ''] = /^(.+)\/releases\/.+\/([^/]+)$/.exec(pathname) ?? [];
      const content = this.assets.get(repository)?.[name];
      const moveTo = (location: string): void => send(exchange, 302, '', { location });
      if (content === undefined) send(exchange, 404);
      else if (pathname.includes('/latest/'))
        moveTo(`https://${hostname}${repository}/releases/download/newest/${name}`);
      else if (hostname !== ASSET_HOST) moveTo(`https://${ASSET_HOST}${pathname}`);
      else send(exchange, 200, content, { 'content-type': 'application/octet-stream' });
    });
  }
}

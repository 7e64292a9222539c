import { Lrclib } from '../services/lrclib';
import { Releases } from '../services/releases';
import { SponsorBlock } from '../services/sponsorblock';
import { Challenges } from './attestation/challenges';
import { Tokens } from './attestation/tokens';
import { Catalogue } from './catalogue/catalogue';
import { Faults, type MediaFault, type SabrFault } from './faults';
import type { Grant } from './media/grant';
import { Art } from './music/art';
import { Music } from './music/music';
import type { RequestRecord } from './net/exchange';
import { Players } from './player/players';
import { defaultProfile } from './profile';

/** Everything one running stand-in knows. */
export class World {
  readonly profile = defaultProfile();
  readonly catalogue = new Catalogue();
  readonly players = new Players();
  readonly tokens = new Tokens();
  readonly challenges = new Challenges();
  readonly grants = new Map<string, Grant>();
  readonly mediaFaults = new Faults<MediaFault>();
  readonly sabrFaults = new Faults<SabrFault>();
  readonly pageFaults = new Faults<SabrFault>();
  readonly services = {
    music: new Music(),
    art: new Art(),
    lrclib: new Lrclib(),
    sponsorBlock: new SponsorBlock(),
    releases: new Releases(),
  };
  readonly requests: RequestRecord[] = [];
  readonly violations: string[] = [];
  /** Clients that have had their one bot check. */
  readonly botChecked = new Set<string>();
  playerRequests = 0;

  /** Grants and token keys stay, so that a page left open keeps working. */
  forget(): void {
    this.mediaFaults.clear();
    this.sabrFaults.clear();
    this.pageFaults.clear();
    for (const service of Object.values(this.services)) service.reset();
    this.botChecked.clear();
    this.players.given = undefined;
    this.tokens.forgetExpiredOnce();
    this.requests.length = 0;
    this.violations.length = 0;
    this.playerRequests = 0;
  }
}

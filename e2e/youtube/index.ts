import type { AlbumOptions, ChannelOptions, PlaylistOptions } from './catalogue/lists';
import { AD, INTRUDER, type Video, type VideoOptions } from './catalogue/video';
import type { MediaFault, SabrFault } from './faults';
import { encodeAhead } from './files/formats';
import { ACCOUNT_COOKIES } from './innertube/account';
import { openNetwork } from './net/network';
import type { GivenScript } from './player/players';
import { defaultProfile, type Route, retiredProfile, routeProfile } from './profile';
import { route } from './router';
import { World } from './world';

export type { Album, Channel, Mix, Playlist } from './catalogue/lists';
export type { Availability, Video, VideoOptions } from './catalogue/video';
export type { MediaFault, SabrFault } from './faults';
export type { RequestRecord } from './net/exchange';
export { everyClient, type Profile, ROUTES, type Route } from './profile';

export type StandIn = Awaited<ReturnType<typeof startYouTube>>;

/** Starts a YouTube on loopback. docs/development/stand-in.md is its manual. */
export async function startYouTube() {
  // No test adds these two, and encoding one during a request can outlast the client's patience.
  await Promise.all([INTRUDER, AD].map(encodeAhead));
  const world = new World();
  const { catalogue, profile, requests, violations } = world;
  const network = await openNetwork(
    (request, response) => void route(world, request, response),
    (host) => violations.push(`unknown host ${host}`),
  );
  return {
    ...network,
    ...world.services,
    profile,
    requests,
    violations,
    accountCookies: ACCOUNT_COOKIES,
    get playerId(): string {
      return world.players.current(profile.player).id;
    },
    rotatePlayer: (): void => world.players.rotate(),
    servePlayer: (script: GivenScript): void => world.players.serve(script),
    only: (way: Route): void => void Object.assign(profile, routeProfile(way, profile)),
    retireOurClients: (): void => void Object.assign(profile, retiredProfile()),
    inject: (fault: MediaFault): void => world.mediaFaults.add(fault),
    injectSabr: (fault: SabrFault): void => world.sabrFaults.add(fault),
    injectIntoPage: (fault: SabrFault): void => world.pageFaults.add(fault),
    /** A token as a browser would mint it, for tests that run without one. */
    mintToken: (binding: string, lifeSeconds?: number): string => world.tokens.mint(binding, lifeSeconds),
    addVideo: (options: VideoOptions = {}): Promise<Video> => catalogue.addVideo(options),
    addPlaylist: (options: PlaylistOptions) => catalogue.addPlaylist(options),
    addAlbum: (options: AlbumOptions) => catalogue.addAlbum(options),
    addChannel: (options: ChannelOptions) => catalogue.addChannel(options),
    addMix: (videos: Video[], accountVideos?: Video[]) => catalogue.addMix(videos, accountVideos),
    reset(): void {
      Object.assign(profile, defaultProfile());
      world.forget();
      network.setOffline(false);
    },
  };
}

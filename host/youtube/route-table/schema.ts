import { z } from 'zod';

/** The shape of routes.json. A copy can come from the release page, so it holds no code and names only YouTube's hosts. */

const Text = z.string().regex(/^[ -~]{1,300}$/);
const ClientName = z.string().regex(/^[A-Z][A-Z\d_]{0,39}$/);
const RouteName = z.string().regex(/^[a-z][a-z\d-]{0,39}$/);
const RouteNames = z.array(RouteName).max(30);
const DeviceFact = z.enum(['deviceMake', 'deviceModel', 'osName', 'osVersion', 'platform', 'androidSdkVersion']);

/** An app or a site of YouTube's, as which we ask. */
const Client = z.strictObject({
  id: z.int().min(1).max(9999),
  name: ClientName,
  /** Absent for the web clients, whose live version is read from YouTube. */
  version: Text.optional(),
  /** Where a web client other than WEB states its version. */
  homePage: z.enum(['https://www.youtube.com/', 'https://m.youtube.com/', 'https://music.youtube.com/']).optional(),
  origin: z.enum(['https://www.youtube.com', 'https://music.youtube.com']).optional(),
  userAgent: Text.optional(),
  /** Only apps and TVs have one. */
  device: z.partialRecord(DeviceFact, z.union([Text, z.int()])).optional(),
  /** It asks as a player that is embedded in another site. */
  isEmbedded: z.boolean().optional(),
});
export type Client = z.infer<typeof Client>;

/** One way to the audio. When YouTube breaks a route, its row is what changes. */
const Route = z.strictObject({
  name: RouteName,
  /** Whose player response is used: a client's, or the one that an open tab already has. */
  client: z.union([ClientName, z.literal('page')]),
  token: z.enum(['none', 'if-possible', 'required']),
  cookies: z.enum(['never', 'allowed', 'required']),
  /** Whether addresses must pass through YouTube's player script. */
  scrambled: z.boolean(),
  /** The player request itself carries a token. */
  playerToken: z.boolean().optional(),
  /** Takes the audio out of a small video file. */
  muxed: z.boolean().optional(),
});
export type Route = z.infer<typeof Route>;

export const RouteTable = z
  .strictObject({
    version: z.literal(1),
    /** Raised with every change. The higher one is the newer table. */
    revision: z.int().min(1),
    clients: z.record(ClientName, Client),
    routes: z.array(Route).min(1).max(30),
    /** The routes that go first for Premium's formats, with an account, after a bot check and after an age check. */
    first: z.strictObject({ premium: RouteNames, account: RouteNames, botCheck: RouteNames, ageCheck: RouteNames }),
  })
  .refine(
    ({ routes, clients }) => routes.every(({ client }) => client === 'page' || client in clients),
    'A route names no client',
  )
  .refine(({ routes }) => new Set(routes.map(({ name }) => name)).size === routes.length, 'Two routes have one name');
export type RouteTable = z.infer<typeof RouteTable>;

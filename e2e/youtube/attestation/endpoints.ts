import { z } from 'zod';
import { identify } from '../innertube/caller';
import { Breach, type Exchange, header, readJson, sendJson, sendScript } from '../net/exchange';
import { browserSource } from '../pages/sources';
import { TOKEN_LIFE_SECONDS } from './tokens';

const INTERPRETER_HASH = 'StandInInterpreter0000000000000000000000000';
export const INTERPRETER_PATH = `/js/th/${INTERPRETER_HASH}.js`;
const INTERPRETER_URL = `//www.google.com${INTERPRETER_PATH}`;
const GLOBAL_NAME = 'trayride';
// Both are public constants of YouTube's web client.
const REQUEST_KEY = 'O43z0dpjhgX20SCx4KAo';
const HEADERS = {
  'content-type': 'application/json+protobuf',
  'x-goog-api-key': 'AIzaSyDyT5W0Jh49F30Pqqtyfdf7pDLFKLJoAnw',
  'x-user-agent': 'grpc-web-javascript/0.1',
};

export const challengeResponse = (program: string) => ({
  responseContext: {},
  challenge: 'a=6&a2=10&b=0&t=21600',
  bgChallenge: {
    interpreterUrl: { privateDoNotAccessOrElseTrustedResourceUrlWrappedValue: INTERPRETER_URL },
    interpreterHash: INTERPRETER_HASH,
    program,
    globalName: GLOBAL_NAME,
  },
});

export const interpreter = (exchange: Exchange): void => sendScript(exchange, browserSource('mint.js', 'botguard.js'));

export function attGet(exchange: Exchange): void {
  identify(exchange);
  const body = z.object({ engagementType: z.literal('ENGAGEMENT_TYPE_UNBOUND'), eacrToken: z.string().optional() });
  sendJson(exchange, challengeResponse(exchange.world.challenges.newProgram(readJson(exchange, body).eacrToken)));
}

function checkHeaders(exchange: Exchange): void {
  for (const [name, value] of Object.entries(HEADERS)) {
    if (header(exchange, name) !== value) throw new Breach(400, `wrong ${name}`);
  }
}

export function create(exchange: Exchange): void {
  checkHeaders(exchange);
  readJson(exchange, z.tuple([z.literal(REQUEST_KEY)], z.string()));
  const program = exchange.world.challenges.newProgram();
  sendJson(exchange, [['bfkj', null, [null, null, null, INTERPRETER_URL], INTERPRETER_HASH, program, GLOBAL_NAME]]);
}

export function generateIt(exchange: Exchange): void {
  const { challenges, tokens, profile } = exchange.world;
  checkHeaders(exchange);
  const [, snapshot] = readJson(exchange, z.tuple([z.literal(REQUEST_KEY), z.string()]));
  const [program = '', eventId = ''] = Buffer.from(snapshot.slice(1), 'base64').toString().split(' ');
  if (profile.generateIt === 'null' || !challenges.knows(program)) {
    const fallback = tokens.issueKey('untrusted').toString('base64url');
    sendJson(exchange, [null, TOKEN_LIFE_SECONDS, null, fallback]);
    return;
  }
  // Tokens minted outside a browser have been refused since September 2026.
  const trusted = challenges.pairs(program, eventId) && exchange.record.fromBrowser;
  sendJson(exchange, [tokens.issueKey(trusted ? 'botguard' : 'untrusted').toString('base64'), TOKEN_LIFE_SECONDS, 100]);
}

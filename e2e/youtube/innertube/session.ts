import { z } from 'zod';
import { randomId } from '../ids';
import { type Exchange, header, readJson, send, sendJson } from '../net/exchange';
import { cookie } from './account';
import { identify } from './caller';
import { SITE_VERSIONS } from './clients';

export const API_KEY = 'stand-in-innertube-key';

/** The visitor named by the cookie, or a new one. `visitorData` is a protobuf of the id and a time. */
export function visitorOf({ request }: Exchange): { id: string; visitorData: string } {
  const id = cookie(request, 'VISITOR_INFO1_LIVE') || randomId(11);
  const message = Buffer.from(`\x0a${String.fromCharCode(id.length)}${id}\x28\x80\xc2\xd7\xc9\x06`, 'latin1');
  return { id, visitorData: encodeURIComponent(message.toString('base64').replaceAll('+', '-').replaceAll('/', '_')) };
}

export function serviceWorkerData(exchange: Exchange): void {
  const device = Object.assign(new Array(108).fill(null), {
    0: 'en',
    1: 'US',
    3: '203.0.113.1',
    11: '',
    12: '',
    13: visitorOf(exchange).visitorData,
    14: `${header(exchange, 'user-agent')},gzip(gfe)`,
    15: 1,
    16: SITE_VERSIONS.WEB,
    17: 'X11',
    18: '',
    61: [null, null, randomId(40)],
    79: 'UTC',
    86: 'Chrome',
    87: '156.0.0.0',
  });
  const body = `)]}'\n${JSON.stringify([['yt.sw.adr', null, [[device], API_KEY]]])}`;
  send(exchange, 200, body, { 'content-type': 'application/json; charset=utf-8' });
}

export function config(exchange: Exchange): void {
  // This call is made without the client headers.
  const body = z.object({ context: z.object({ client: z.object({ clientName: z.string() }) }) });
  exchange.record.client = readJson(exchange, body).context.client.clientName;
  const globalConfigGroup = {
    rawColdConfigGroup: { configData: randomId(40) },
    coldHashData: randomId(40),
    hotHashData: randomId(40),
  };
  sendJson(exchange, { responseContext: { globalConfigGroup }, configData: randomId(40) });
}

export function visitorId(exchange: Exchange): void {
  identify(exchange);
  sendJson(exchange, { responseContext: { visitorData: visitorOf(exchange).visitorData } });
}

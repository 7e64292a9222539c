import { BotGuardClient } from 'bgutils-js/botguard';
import type { WebPoSignalOutput } from 'bgutils-js/shared-types';
import { buildURL, getHeaders, parseLooseJSON } from 'bgutils-js/utils';
import { WebPoMinter } from 'bgutils-js/webpo';
import { withDeadline } from '../tabs/deadline';

const WEB_REQUEST_KEY = 'O43z0dpjhgX20SCx4KAo';
const DEADLINE_MS = 10_000;
/** After a failure, other routes are not made to wait for the same again. */
const RETRY_AFTER_MS = 20_000;

interface Challenge {
  program: string;
  globalName: string;
  interpreterUrl: { privateDoNotAccessOrElseTrustedResourceUrlWrappedValue: string };
}

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(url: string): string }): { createScriptURL(url: string): string };
}

let current: { minter: Promise<WebPoMinter>; until: number } | undefined;

/** Runs BotGuard in the page itself. One minter serves until its integrity token runs out. */
export async function mint(binding: string): Promise<string> {
  if (!current || current.until < Date.now()) {
    const attempt = withDeadline(createMinter(), DEADLINE_MS, 'BotGuard');
    const entry = { minter: attempt.then(({ minter }) => minter), until: Date.now() + DEADLINE_MS + RETRY_AFTER_MS };
    attempt.then(
      ({ until }) => Object.assign(entry, { until }),
      () => undefined,
    );
    current = entry;
  }
  return (await current.minter).mintAsWebsafeString(binding);
}

async function createMinter(): Promise<{ minter: WebPoMinter; until: number }> {
  const { program, globalName, interpreterUrl } = challengeOfThisLoad();
  if (!(globalName in window))
    await loadInterpreter(interpreterUrl.privateDoNotAccessOrElseTrustedResourceUrlWrappedValue);
  const client = await BotGuardClient.create({ program, globalName, globalObject: window });
  const webPoSignalOutput: WebPoSignalOutput = [];
  const snapshot = await client.snapshot({ webPoSignalOutput }, DEADLINE_MS);
  const response = await fetch(buildURL('GenerateIT', true), {
    method: 'POST',
    headers: getHeaders(),
    body: JSON.stringify([WEB_REQUEST_KEY, snapshot]),
  });
  const [integrityToken, lifeSeconds] = await response.json();
  if (typeof integrityToken !== 'string') throw new Error('YouTube gave no integrity token');
  return {
    minter: await WebPoMinter.create({ integrityToken }, webPoSignalOutput),
    until: Date.now() + (Number(lifeSeconds) || 600) * 900,
  };
}

/** Tokens are accepted only if the challenge is the one that came with this page's EVENT_ID. */
function challengeOfThisLoad(): Challenge {
  for (const { textContent } of document.scripts) {
    const argument = /ytAtN\(\s*(\{[\s\S]*?\})\s*\)/.exec(textContent ?? '')?.[1];
    const answer = argument && parseLooseJSON(argument).R;
    const challenge = (typeof answer === 'string' ? JSON.parse(answer) : answer)?.bgChallenge;
    if (challenge?.program) return challenge;
  }
  throw new Error('The page has no BotGuard challenge');
}

/** A script element under a named policy is what Trusted Types allow. A `default` policy would weaken the whole page. */
function loadInterpreter(address: string): Promise<unknown> {
  const url = new URL(address, location.href);
  if (!/^https:\/\/www\.(google|youtube)\.com\/js\//.test(url.href))
    throw new Error('BotGuard is at an unexpected address');
  const { trustedTypes } = window as { trustedTypes?: TrustedTypes };
  const policy = trustedTypes?.createPolicy('tunekeep-botguard', { createScriptURL: () => url.href });
  const script = document.createElement('script');
  script.src = policy?.createScriptURL(url.href) ?? url.href;
  return new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(new Error('BotGuard could not be loaded'));
    document.head.append(script);
  });
}

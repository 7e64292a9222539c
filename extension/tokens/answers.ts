import browser from 'webextension-polyfill';
import { messageOf } from '../../shared/errors';
import { isSamePlayback } from '../../shared/playback';
import {
  type Answer,
  type AskBrowser,
  PageIdentity,
  type PagePlayback,
  type Question,
  type QuestionName,
} from '../../shared/protocol/questions';
import type { BridgeMessage } from '../bridge/messages';
import { closeCapture, openCapture, readCapture } from '../capture/captures';
import { PLAYERS } from '../page/anchors';
import { YOUTUBE_PAGES } from '../page/sites';
import { PageRefusal, runInPage } from '../tabs/run-in-page';
import { accountCookie } from './cookies';
import { mintWithBotGuard, mintWithPageMinter, readIdentity, readPlayer } from './in-page';
import { inYouTubeTab, liveTabs, showsVideo } from './tabs';

/** The page's player may still be busy with an ad, or with the video before. */
const PLAYBACK_WAIT_MS = 6000;

/** The page's minter first. After a refusal BotGuard goes first, since the same minter may give the same token. */
async function mintToken(tabId: number, { binding, renew }: Question<'token'>): Promise<string> {
  const fromPage = (): Promise<string> => runInPage(tabId, mintWithPageMinter, binding);
  const fromBotGuard = async (): Promise<string> => {
    await browser.scripting.executeScript({ target: { tabId }, world: 'MAIN', files: ['/botguard.js'] });
    return runInPage(tabId, mintWithBotGuard, binding);
  };
  const failures: string[] = [];
  for (const mint of renew ? [fromBotGuard, fromPage] : [fromPage, fromBotGuard]) {
    try {
      return await mint();
    } catch (error) {
      if (!(error instanceof PageRefusal)) throw error;
      failures.push(messageOf(error));
    }
  }
  throw new PageRefusal(failures.join('; '));
}

/** The player response of a tab that shows the video, with the address that its own player has deciphered. */
async function playbackIn(tabId: number, videoId: string): Promise<PagePlayback | undefined> {
  const { response, ...client } = await runInPage(tabId, readPlayer, PLAYERS);
  const playerResponse = JSON.parse(response);
  const addresses = await browser.tabs.sendMessage<BridgeMessage, string[]>(tabId, { type: 'sabr-addresses' });
  const sabrUrl = addresses.findLast((address) =>
    isSamePlayback(address, playerResponse.streamingData?.serverAbrStreamingUrl),
  );
  return sabrUrl && playerResponse.videoDetails?.videoId === videoId
    ? { playerResponse, sabrUrl, ...client }
    : undefined;
}

async function findPlayback(videoId: string): Promise<PagePlayback | undefined> {
  for (const giveUpAt = Date.now() + PLAYBACK_WAIT_MS; Date.now() < giveUpAt; ) {
    const tabs = (await liveTabs(YOUTUBE_PAGES)).filter((tab) => showsVideo(tab, videoId));
    if (tabs.length === 0) break;
    for (const { id = -1 } of tabs) {
      const playback = await playbackIn(id, videoId).catch(() => undefined);
      if (playback) return playback;
    }
    await new Promise((resolve) => setTimeout(resolve, 400));
  }
  return undefined;
}

const ANSWERS: { [Name in QuestionName]: (question: Question<Name>) => Promise<Answer<Name>> } = {
  identity: async ({ videoId = '' }) =>
    PageIdentity.parse(await inYouTubeTab(videoId, (tabId) => runInPage(tabId, readIdentity))),
  token: async (question) => ({ token: await inYouTubeTab(question.videoId, (tabId) => mintToken(tabId, question)) }),
  playback: async ({ videoId }) => ({ playback: await findPlayback(videoId) }),
  cookies: async () => ({ cookie: await accountCookie() }),
  'open-capture': openCapture,
  'read-capture': readCapture,
  'close-capture': ({ captureId }) => closeCapture(captureId).then(() => ({})),
};

/** What only a real browser can tell the host. */
export const answerHost: AskBrowser = (name, question) => ANSWERS[name](question);

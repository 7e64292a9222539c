import { TunekeepError } from '../../../shared/errors';
import { isSameFormat } from '../../../shared/ump';
import { FinalRefusal, identityFor, maySignInTab, type YouTubeContext } from '../context';
import { detailsOfPlayer } from '../details';
import { type PlayerResponse, parsePlayerResponse } from '../player/response';
import { type ChosenStream, chooseStream } from '../player/streams';
import { type AudioOffers, NotApplicable } from '../sources/source';
import { Capture, NotFetched } from './capture';
import { TabRefusals } from './refusals';

/** Twice what YouTube's richest audio needs, and the room for a header. */
const MAX_BYTES_PER_SECOND = 100_000;
const MAX_HEADER_BYTES = 1_000_000;

const refusals = new TabRefusals();

/** The source that keeps what YouTube's own player fetches in a tab. It needs no client, cipher or token of ours. */
export async function* fromTab(videoId: string, context: YouTubeContext): AudioOffers {
  const { browser } = context;
  if (!browser) throw new NotApplicable('Needs the browser');
  const maySignIn = await maySignInTab(context);
  if (!maySignIn) await assertSignedOut(context);

  const capture = new Capture(browser, context);
  try {
    const page = await capture.open(videoId, context.codec === 'aac');
    // The tab that was asked before may be older than the sign-in.
    if (page.isSignedIn && !maySignIn) throw new TunekeepError('tab.signed-in');
    const response = parsePlayerResponse(page.playerResponse);
    refusals.assertPlayable(response, videoId);
    const stream = streamIn(response, context);
    if (context.codec !== 'aac' || stream.container === 'mp4') return yield* offers(capture, response, stream, context);
  } finally {
    capture.close();
  }
  // There is no AAC, and that tab's player was told that it cannot play Opus.
  yield* fromTab(videoId, { ...context, codec: undefined });
}

/** The best stream first. If the player will not fetch it, then the best of those that it does fetch. */
async function* offers(
  capture: Capture,
  response: PlayerResponse,
  best: ChosenStream,
  context: YouTubeContext,
): AudioOffers {
  const facts = { details: detailsOfPlayer(response), thumbnails: response.videoDetails?.thumbnail };
  try {
    yield { ...facts, stream: best, download: (_, signal) => capture.bytes(best.format, signal) };
  } catch (error) {
    if (!(error instanceof NotFetched)) throw error;
    const { streamingData: all } = response;
    const adaptiveFormats = (all?.adaptiveFormats ?? []).filter(
      (format) => format !== best.format && error.fetched.some((fetched) => isSameFormat(fetched, format)),
    );
    if (adaptiveFormats.length === 0) throw error;
    const stream = streamIn({ ...response, streamingData: { formats: [], adaptiveFormats } }, context);
    yield { ...facts, stream, download: (_, signal) => capture.bytes(stream.format, signal) };
  }
}

async function assertSignedOut(context: YouTubeContext): Promise<void> {
  const identity = await identityFor(context);
  if (!identity) throw new NotApplicable('The browser does not say whether it is signed in');
  if (identity.isSignedIn) throw new TunekeepError('tab.signed-in');
}

function streamIn(response: PlayerResponse, { codec }: YouTubeContext): ChosenStream {
  const { licenseInfos, adaptiveFormats = [] } = response.streamingData ?? {};
  const isProtected = (kind: string): boolean => {
    const formats = adaptiveFormats.filter(({ mimeType }) => mimeType.startsWith(kind));
    return formats.length > 0 && formats.every(({ drmFamilies }) => drmFamilies?.length);
  };
  if (licenseInfos || isProtected('audio') || isProtected('video')) throw new FinalRefusal('video.drm');
  const stream = chooseStream(response, { codec });
  if (!stream.bytes || stream.bytes > stream.seconds * MAX_BYTES_PER_SECOND + MAX_HEADER_BYTES)
    throw new TunekeepError('download.failed', 'The tab lists no believable length for the audio');
  return stream;
}

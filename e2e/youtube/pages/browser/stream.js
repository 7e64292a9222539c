// The SABR side of the page's player. It asks as the real player was seen to ask, and plays nothing.
const READAHEAD_MS = 30_000;
const HIDDEN = 3;
const core = _yt_player.boot();
const fromBase64 = (text) =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));
const idOf = ({ itag, lastModified, xtags = '' }) => ({ itag, lastModified, xtags });

/** Keeps one response's media fetched ahead of `player.timeMs()`. Returns the function that looks whether more is due. */
// biome-ignore lint/correctness/noUnusedVariables: used by player.js, which is joined to this script
function openStream({ streamingData, playerConfig, videoDetails }, player) {
  const formats = streamingData.adaptiveFormats.filter(({ mimeType }) => MediaSource.isTypeSupported(mimeType));
  const ofKind = (kind) => formats.filter(({ mimeType }) => mimeType.startsWith(kind));
  const opus = ofKind('audio/webm');
  const clientVersion = ytcfg.get('INNERTUBE_CLIENT_VERSION');
  const cpn = crypto.randomUUID().replaceAll('-', '').slice(0, 16);
  const held = [];
  const contexts = [];
  let address = `${core.address(streamingData.serverAbrStreamingUrl)}&cpn=${cpn}&cver=${clientVersion}&alr=yes`;
  let policy = {};
  let requests = 0;
  let isFetching = false;

  const body = () =>
    Sabr.VideoPlaybackAbrRequest.encode({
      ...Sabr.VideoPlaybackAbrRequest.decode(new Uint8Array()),
      clientAbrState: { playerTimeMs: player.timeMs(), visibility: document.hidden ? HIDDEN : 0, ...player.wishes() },
      initializationFormatIds: held.map(({ formatId }) => formatId),
      bufferedRanges: held,
      videoPlaybackUstreamerConfig: fromBase64(
        playerConfig.mediaCommonConfig.mediaUstreamerRequestConfig.videoPlaybackUstreamerConfig,
      ),
      selectedAudioFormatIds: (opus.length ? opus : ofKind('audio')).map(idOf),
      selectedVideoFormatIds: streamingData.adaptiveFormats.filter(({ width }) => width).map(idOf),
      streamerContext: {
        clientInfo: { clientName: ytcfg.get('INNERTUBE_CONTEXT_CLIENT_NAME'), clientVersion },
        playbackCookie: policy.playbackCookie,
        sabrContexts: contexts,
        unsentSabrContexts: [],
      },
    }).finish();

  function hold({ formatId, segmentNum, startMs, durationMs, timeRange }) {
    const [start, length] = timeRange
      ? [timeRange.startTicks / 48, timeRange.durationTicks / 48]
      : [+startMs, +durationMs];
    const before = held.find(
      (range) => range.formatId.lastModified === formatId.lastModified && range.endSegmentIndex === segmentNum - 1,
    );
    const range = before ?? { formatId, startTimeMs: start, durationMs: 0, startSegmentIndex: segmentNum };
    Object.assign(range, { durationMs: range.durationMs + length, endSegmentIndex: segmentNum });
    if (!before) held.push(range);
  }

  async function exchange() {
    const answer = await fetch(`${address}&rn=${++requests}`, { method: 'POST', body: body(), credentials: 'include' });
    if (!answer.ok) throw new Error(`The media server answered ${answer.status}`);
    if (answer.headers.get('content-type') === 'text/plain') {
      address = (await answer.text()).replace(/&rn=\d+/, '');
      return;
    }
    const open = new Map();
    const onPart = async (type, data) => {
      const bytes = new Uint8Array(await new Blob(data.chunks).arrayBuffer());
      if (type === 35) policy = Sabr.NextRequestPolicy.decode(bytes);
      if (type === 57) contexts[0] = Sabr.SabrContextUpdate.decode(bytes);
      if (type === 20) {
        const header = Sabr.MediaHeader.decode(bytes);
        open.set(header.headerId, { header, missing: Number(header.segmentLengthBytes) });
      }
      const segment = open.get(bytes[0]);
      if (type === 21) segment.missing -= bytes.length - 1;
      if (type === 22 && segment.missing === 0 && segment.header.segmentNum > 0) hold(segment.header);
    };
    const parts = new Sabr.UmpReader({ onPart });
    const reader = answer.body.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) await parts.feed(next.value);
  }

  /** Audio in any format counts, so what is held in one is not fetched again in another. */
  function isDue() {
    let end = player.timeMs();
    const audio = held.filter(({ formatId }) => formatId.itag !== 160).sort((a, b) => a.startTimeMs - b.startTimeMs);
    for (const { startTimeMs, durationMs } of audio)
      if (startTimeMs <= end) end = Math.max(end, startTimeMs + durationMs);
    const lengthMs = Number(ofKind('audio')[0]?.approxDurationMs ?? videoDetails.lengthSeconds * 1000);
    return end < Math.min(lengthMs, player.timeMs() + READAHEAD_MS);
  }

  return async () => {
    if (isFetching) return;
    isFetching = true;
    for (let failures = 0; player.isCurrent() && isDue() && failures < 3; ) {
      await exchange().catch(() => failures++);
      if (policy.backoffTimeMs) await new Promise((resolve) => setTimeout(resolve, policy.backoffTimeMs));
    }
    isFetching = false;
  };
}

const AD_MS = 1000;
const core = _yt_player.boot();

/** Gives the visible player its API, and starts the ad or the video. */
// biome-ignore lint/correctness/noUnusedVariables: used by app.js, which is joined to this script
function startPlayer(view, { ad, content }) {
  const player = view.querySelector('#movie_player, #shorts-player') ?? view.closest('#movie_player');
  if (!player) return;
  const video = player.querySelector('video');
  let current;
  Object.assign(player, {
    getPlayerResponse: () => current ?? null,
    getCurrentTime: () => video.currentTime,
    getDuration: () => Number(current?.videoDetails?.lengthSeconds ?? 0),
    seekTo: (seconds) => Object.assign(video, { currentTime: seconds }),
    getVideoData() {
      const { videoId, title, author } = current?.videoDetails ?? {};
      return { video_id: videoId, title, author };
    },
  });
  if (!content) return;

  function play(response) {
    current = response;
    player.classList.toggle('ad-showing', response === ad);
    view.querySelector('.advertisement')?.toggleAttribute('hidden', response !== ad);
    const address = response.streamingData?.serverAbrStreamingUrl;
    if (!address) {
      const textContent = response.playabilityStatus.reason ?? 'Video unavailable';
      Object.assign(player.querySelector('.ytp-error'), { hidden: false, textContent });
      return;
    }
    const cpn = crypto.randomUUID().replaceAll('-', '').slice(0, 16);
    const url = `${core.address(address)}&cpn=${cpn}&cver=${ytcfg.get('INNERTUBE_CLIENT_VERSION')}&rn=1`;
    // Reading the body is what puts the request in resource timing.
    fetch(url, { method: 'POST', body: Uint8Array.of(10, 0) })
      .then((answer) => answer.arrayBuffer())
      .catch(console.warn);
  }

  if (content.streamingData) {
    fetch(`/s/clip/${content.videoDetails.videoId}`)
      .then((answer) => answer.blob())
      .then((clip) => {
        // Loading a source would otherwise undo a seek that a test has already made.
        const { currentTime } = video;
        Object.assign(video, { src: URL.createObjectURL(clip), currentTime });
      })
      .catch(console.warn);
  }
  play(ad ?? content);
  if (ad) setTimeout(() => player.isConnected && play(content), AD_MS);
}

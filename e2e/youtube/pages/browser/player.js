const AD_MS = 1000;

/** Settings are kept as the real player keeps them, for all tabs. */
const stored = (name) => JSON.parse(JSON.parse(localStorage.getItem(`yt-player-${name}`))?.data ?? 'null');
const store = (name, value) =>
  localStorage.setItem(`yt-player-${name}`, JSON.stringify({ data: JSON.stringify(value), creation: Date.now() }));

/** Gives the visible player its API, and starts the ad or the video. */
// biome-ignore lint/correctness/noUnusedVariables: used by app.js, which is joined to this script
function startPlayer(view, { ad, content }) {
  const player = view.querySelector('#movie_player, #shorts-player') ?? view.closest('#movie_player');
  if (!player) return;
  const video = player.querySelector('video');
  const isAdShowing = () => player.classList.contains('ad-showing');
  let song = content;
  let playing;
  let audioTrackId;
  let fetchWhatIsDue = () => {};

  function play(response) {
    playing = response;
    player.classList.toggle('ad-showing', response === ad);
    view.querySelector('.advertisement')?.toggleAttribute('hidden', response !== ad);
    if (!response.streamingData?.serverAbrStreamingUrl) {
      const textContent = response.playabilityStatus.reason ?? 'Video unavailable';
      Object.assign(player.querySelector('.ytp-error'), { hidden: false, textContent });
      return;
    }
    fetchWhatIsDue = openStream(response, {
      timeMs: () => (response === ad ? 0 : Math.round(video.currentTime * 1000)),
      wishes: () => ({ audioTrackId, drcEnabled: (stored('drc-pref') ?? 1) === 1 }),
      isCurrent: () => playing === response && player.isConnected,
    });
    fetchWhatIsDue();
  }

  /** What would end or jump an ad is reported to the stand-in, as a violation. */
  function isRefusedDuringAd(action) {
    if (isAdShowing()) fetch(`/ad-was-skipped-by/${action}`);
    return isAdShowing();
  }

  Object.assign(player, {
    // During an ad too, this is the song's.
    getPlayerResponse: () => song ?? null,
    getCurrentTime: () => video.currentTime,
    getDuration: () => Number(song?.videoDetails?.lengthSeconds ?? 0),
    getVideoData() {
      const { videoId, title, author } = song?.videoDetails ?? {};
      return { video_id: videoId, title, author };
    },
    pauseVideo: () => isRefusedDuringAd('pauseVideo') || video.pause(),
    seekTo(seconds) {
      if (isRefusedDuringAd('seekTo')) return;
      video.currentTime = seconds;
      fetchWhatIsDue();
    },
    async loadVideoById({ videoId, startSeconds }) {
      if (isRefusedDuringAd('loadVideoById')) return;
      song = (await (await fetch(`/watch?v=${videoId}&pbj=1`)).json()).playing.content;
      video.currentTime = startSeconds;
      play(song);
    },
    setPlaybackQualityRange: (quality) => store('quality', { quality }),
    getAvailableAudioTracks() {
      const tracks = song.streamingData.adaptiveFormats.flatMap(({ audioTrack }) => audioTrack?.id ?? []);
      return [...new Set(tracks)].map((id) => ({ getLanguageInfo: () => ({ id }) }));
    },
    setAudioTrack(track) {
      audioTrackId = track.getLanguageInfo().id;
      store('user-settings', { audioTrackId });
      // Another track is other sound, so what is held is dropped.
      if (!isAdShowing()) play({ ...song });
    },
  });
  if (!content) return;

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

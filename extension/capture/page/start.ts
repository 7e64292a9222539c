import { isCaptureAddress, wantsAac } from '../address';
import { overlayStorage } from './private-storage';
import { Recorder } from './recorder';
import { watchSegments } from './sabr-answers';

const RECORDER = Symbol.for('tunekeep.capture');
/** The player would take compressed dynamics, and the picture is fetched only because it must be. */
const PLAYER_SETTINGS = { 'drc-pref': 0, 'voice-boost': 0, quality: { quality: 144, previousQuality: 144 } };

/** Prepares a capture's tab before YouTube's scripts run. A tab of the user's at the same address is left alone. */
export function startCapture(): void {
  if (!isCaptureAddress(location.href) || RECORDER in window) return;
  overlayStorage();
  for (const [name, value] of Object.entries(PLAYER_SETTINGS))
    localStorage.setItem(`yt-player-${name}`, JSON.stringify({ data: JSON.stringify(value), creation: Date.now() }));
  if (wantsAac(location.href)) hideOpus();
  muteElements();

  const recorder = new Recorder(new URL(location.href).searchParams.get('v') ?? '');
  watchSegments(recorder);
  document.addEventListener('encrypted', () => recorder.noteProtection(), true);
  document.addEventListener('playing', () => recorder.steer(), true);
  Object.defineProperty(window, RECORDER, { value: recorder });
}

/** The player takes AAC only where it cannot play Opus. */
function hideOpus(): void {
  const isTypeSupported = MediaSource.isTypeSupported.bind(MediaSource);
  MediaSource.isTypeSupported = (type) => !type.includes('opus') && isTypeSupported(type);
}

/** The tab is muted a moment after it opens. Muting the player itself would be taken for the user's wish. */
function muteElements(): void {
  const { play } = HTMLMediaElement.prototype;
  HTMLMediaElement.prototype.play = function (): Promise<void> {
    this.muted = true;
    return play.call(this);
  };
}

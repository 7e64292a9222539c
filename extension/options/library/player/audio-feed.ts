import { type Problem, problem } from '../../../../shared/errors';
import type { LibraryTrack } from '../../../../shared/protocol/library';
import type { AudioPlace, AudioSegment } from '../../../../shared/protocol/playing';
import { ask } from '../../../bridge/client';
import { bytesOf } from '../../../ui/base64';

/** So much is held before and behind the playhead, however long the track. */
const [AHEAD_SECONDS, BEHIND_SECONDS] = [30, 60];

export interface FeedListeners {
  onLength(seconds: number): void;
  /** For a seek past the last sound. */
  onEnd(): void;
  onProblem(problem: Problem): void;
}

/** Feeds an audio element with one track, a few seconds at a time from the host, by way of Media Source. */
export class AudioFeed {
  private readonly source = new MediaSource();
  private readonly closed = new AbortController();
  private buffer: SourceBuffer | undefined;
  /** Absent once the track's end is buffered. */
  private next: AudioPlace | undefined = { seconds: 0 };
  /** The next segment does not follow on what is buffered. */
  private isJump = true;
  private wake = (): void => undefined;

  constructor(
    private readonly audio: HTMLAudioElement,
    private readonly track: Pick<LibraryTrack, 'path' | 'audioId'>,
    private readonly listeners: FeedListeners,
  ) {
    const { signal } = this.closed;
    const fail = (): void => this.fail(problem('file.unplayable'));
    audio.addEventListener('timeupdate', () => this.wake(), { signal });
    audio.addEventListener('seeking', () => this.noteSeek(), { signal });
    audio.addEventListener('error', fail, { signal });
    this.source.addEventListener('sourceopen', () => this.feed().catch(fail), { signal, once: true });
    audio.src = URL.createObjectURL(this.source);
  }

  close(): void {
    if (this.closed.signal.aborted) return;
    this.closed.abort();
    this.wake();
    URL.revokeObjectURL(this.audio.src);
    this.audio.removeAttribute('src');
    this.audio.load();
  }

  private fail(cause: Problem): void {
    if (this.closed.signal.aborted) return;
    this.close();
    this.listeners.onProblem(cause);
  }

  private noteSeek(): void {
    const { buffered, currentTime } = this.audio;
    const isHeld = buffered.length > 0 && buffered.start(0) <= currentTime && currentTime < buffered.end(0);
    if (!isHeld || this.isJump) {
      this.next = { seconds: currentTime };
      this.isJump = true;
    }
    this.wake();
  }

  private async feed(): Promise<void> {
    const { path, audioId } = this.track;
    const takesBareMp3 = MediaSource.isTypeSupported('audio/mpeg');
    while (!this.closed.signal.aborted) {
      const from = this.next;
      if (!from || from.seconds - this.audio.currentTime > AHEAD_SECONDS) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
        continue;
      }
      const { result, error } = await ask('read-audio', { path, audioId, from, takesBareMp3 });
      if (error) return this.fail(error);
      if (this.closed.signal.aborted || from !== this.next) continue;
      if (!result.base64 && this.isJump) return this.listeners.onEnd();
      await this.append(result);
      // A seek meanwhile has chosen another place.
      if (from !== this.next) continue;
      this.next = result.next;
      this.isJump = false;
      if (!result.next) this.source.endOfStream();
    }
  }

  private async append({ type, base64, start, trackSeconds }: AudioSegment): Promise<void> {
    const { source, isJump } = this;
    if (!this.buffer) {
      this.buffer = source.addSourceBuffer(type);
      this.buffer.mode = 'sequence';
      source.duration = trackSeconds;
      this.listeners.onLength(trackSeconds);
    }
    const { buffer } = this;
    const done = (): Promise<unknown> =>
      new Promise((resolve) => buffer.addEventListener('updateend', resolve, { once: true }));
    const spentUntil = isJump ? Infinity : this.audio.currentTime - BEHIND_SECONDS;
    if (spentUntil > 0) {
      buffer.remove(0, spentUntil);
      await done();
    }
    if (isJump) {
      buffer.abort();
      buffer.timestampOffset = start;
    }
    buffer.appendBuffer(bytesOf(base64));
    await done();
  }
}

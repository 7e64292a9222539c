import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * 20 MB of PCM pass through the host for each minute of music. Left to itself, V8 lets 64 MB of spent
 * chunks pile up and then collects the whole heap, which costs both time and memory.
 */

const SWEEP_EVERY_BYTES = 4 << 20;
/** MP3 frames wait for their seam, and so outlive the cheap sweeps. */
const SWEEPS_PER_FULL_COLLECTION = 48;

let collect: ((options?: { type: 'minor' }) => void) | undefined;
let spentBytes = 0;
let packetBytes = 0;
let sweeps = 0;

/** Frees spent chunks while they are young, which is cheap. */
export function noteSpentChunk(bytes: number): void {
  spentBytes += bytes;
  if (spentBytes < SWEEP_EVERY_BYTES) return;
  spentBytes = 0;
  collect ??= takeOverCollecting();
  if (++sweeps % SWEEPS_PER_FULL_COLLECTION) collect?.({ type: 'minor' });
  else collect?.();
}

/** For packets, which a reader's cache and a writer's buffer keep past the cheap sweeps. */
export function noteSpentPacket(bytes: number): void {
  packetBytes += bytes;
  if (packetBytes < 2 * SWEEP_EVERY_BYTES) return;
  packetBytes = 0;
  collect ??= takeOverCollecting();
  collect?.();
}

/** Compiled code, Node's own and our cached, is good only under V8's usual flags. So they change late, and change back. */
function takeOverCollecting(): typeof collect {
  setFlagsFromString('--expose-gc');
  const exposed = runInNewContext('globalThis.gc');
  setFlagsFromString('--no-expose-gc');
  // Our heap is so small that a few spent chunks would count as growth that calls for a full collection.
  setFlagsFromString('--heap-growing-percent=200');
  // Helper threads would only wait for cores that the encoders fill.
  setFlagsFromString('--no-parallel-scavenge');
  process.prependListener('exit', () => setFlagsFromString('--heap-growing-percent=0 --parallel-scavenge'));
  return exposed;
}

import {
  FormatInitializationMetadata,
  NextRequestPolicy,
  ReloadPlaybackContext,
  StreamProtectionStatus,
  UMPPartId,
} from 'googlevideo/protos';
import { TunekeepError } from '../../../shared/errors';
import { type FormatId, formatIdOf, isMediaPart, isSameFormat, SegmentReader, type UmpPart } from '../../../shared/ump';
import { MediaRefused } from '../context';

const MAX_FRUITLESS_REQUESTS = 6;
const MAX_RELOADS = 3;
/** Backoffs from this length on are ads, and are shown; their sum is bounded. */
const AD_BACKOFF_MS = 1000;
const MAX_AD_BACKOFF_MS = 180_000;

/** What the guards have done when an answer calls for it. */
export interface Remedies {
  renewToken(): Promise<void>;
  reload(context: ReloadPlaybackContext): Promise<void>;
  noteAdWait(milliseconds: number): void;
}

/** Screens SABR answers before googlevideo sees them, since it can spin, and carries on past a missing segment. */
export class SabrGuards {
  /** When the server's last backoff ends. */
  notBefore = 0;
  private readonly segments = new SegmentReader();
  private nextSegment = 0;
  private fruitless = 0;
  private reloads = 0;
  private adBackoffMs = 0;
  private hasRenewed = false;

  constructor(
    private readonly format: FormatId,
    private readonly remedies: Remedies,
  ) {}

  noteRequest(): void {
    if (this.fruitless++ >= MAX_FRUITLESS_REQUESTS) throw new MediaRefused('The media server sends no audio');
  }

  /** The parts to hand on in place of this one. */
  async screen(part: UmpPart): Promise<UmpPart[]> {
    if (isMediaPart(part)) return this.screenMedia(part);
    switch (part.type) {
      case UMPPartId.FORMAT_INITIALIZATION_METADATA: {
        // The library would take another format for the one that it is to fetch.
        const { formatId } = FormatInitializationMetadata.decode(part.payload);
        return isSameFormat({ ...formatId, itag: formatId?.itag ?? 0 }, this.format) ? [part] : [];
      }
      case UMPPartId.NEXT_REQUEST_POLICY:
        this.noteBackoff(NextRequestPolicy.decode(part.payload).backoffTimeMs ?? 0);
        return [part];
      case UMPPartId.STREAM_PROTECTION_STATUS:
        await this.noteTokenStatus(StreamProtectionStatus.decode(part.payload).status ?? 0);
        return [];
      case UMPPartId.RELOAD_PLAYER_RESPONSE:
        if (this.reloads++ >= MAX_RELOADS) throw new MediaRefused('The media server keeps asking for a reload');
        await this.remedies.reload(ReloadPlaybackContext.decode(part.payload));
        return [];
      default:
        return [part];
    }
  }

  /** Only whole segments of one format pass, each once and in order, so that they join into the file. */
  private screenMedia(part: UmpPart): UmpPart[] {
    const segment = this.segments.add(part);
    if (!segment || !isSameFormat(formatIdOf(segment.header), this.format)) return [];
    const { isInitializationSegment, segmentNum } = segment.header;
    if ((isInitializationSegment ? 0 : segmentNum) !== this.nextSegment) return [];
    this.nextSegment++;
    this.fruitless = 0;
    this.adBackoffMs = 0;
    return segment.parts;
  }

  private noteBackoff(milliseconds: number): void {
    this.notBefore = Date.now() + milliseconds;
    if (milliseconds < AD_BACKOFF_MS) return;
    this.adBackoffMs += milliseconds;
    if (this.adBackoffMs > MAX_AD_BACKOFF_MS)
      throw new TunekeepError('download.failed', 'The media server only asks to wait');
    this.remedies.noteAdWait(milliseconds);
  }

  /** 1 is accepted, 2 pending and 3 refused. */
  private async noteTokenStatus(status: number): Promise<void> {
    if (status >= 3) throw new MediaRefused('The token was refused');
    if (status < 2 || this.hasRenewed) return;
    this.hasRenewed = true;
    await this.remedies.renewToken();
  }
}

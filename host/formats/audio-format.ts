import type { Field } from '../../shared/fields';
import type { FormatName } from '../../shared/formats';
import type { Quality } from '../../shared/settings';
import type { TimeRange } from '../../shared/time-ranges';
import type { DownloadFile } from '../audio/download-file';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import type { ReplayGain } from '../audio/loudness';
import type { TrackMetadata } from '../metadata/track-metadata';
import type { TagCodec } from './raw-tag';

/** All that the rest of Tunekeep knows of a file format. */
export interface AudioFormat extends TagReader {
  name: FormatName;
  /** Makes one untagged file for each output, as the source arrives. */
  produce(job: Production, signal: AbortSignal): Promise<ProducedAudio[]>;
  /** Changes a file in the work folder. What `change` does not name stays as it is. */
  writeTags(draft: string, change: TagChange): Promise<void>;
  codec: TagCodec;
  /** Whether the audio is still as it was produced, whatever was done to the tags. */
  check(file: string, digest: AudioDigest): Promise<boolean>;
  /** For a format whose tags come last: the video of a file of ours that was cut short, and so has lost them. */
  videoOfRemains?(file: string): string | undefined;
}

/** Enough to recognise another tool's file. */
export interface TagReader {
  /** Cover and lyrics are read only when `isWhole`. Chapters never are. */
  read(file: string, isWhole?: boolean): Promise<FileTags>;
  secondsOf(file: string): Promise<number>;
}

export interface FileTags extends TrackMetadata {
  /** Tags by a name of anyone's choosing, in upper case. */
  custom: Record<string, string | undefined>;
  /** What the tag states where that is more than the field's value: a whole date, or several artists. */
  exact?: Partial<Record<Field, string>>;
  /** What an ID3v1 or APE tag of the user's says instead. */
  mirrored?: Partial<Record<Field, string[]>>;
  /** Texts that may be the address that the file was saved from. */
  links?: string[];
}

/** A field that is present but undefined is removed. */
export interface TagChange extends Partial<TrackMetadata> {
  custom?: FileTags['custom'];
  replayGain?: ReplayGain;
}

/** One file to make. Outputs are in order and do not overlap. */
export interface Output {
  file: string;
  kept: TimeRange[];
  /** Its edges lie next to what was cut, and not next to another track. */
  hasCuts?: boolean;
}

export interface Production {
  source: DownloadFile;
  stream: SourceStream;
  outputs: Output[];
  quality: Quality;
  cores: number;
  ffmpeg(): Promise<FfmpegSetup>;
  onProgress(fraction: number): void;
}

export interface SourceStream {
  container: 'webm' | 'mp4';
  kbps: number;
  seconds: number;
  /** Audio that ends before this is incomplete. */
  minSeconds: number;
  /** As YouTube states it, for the whole stream. */
  loudnessLufs?: number;
}

export interface ProducedAudio {
  seconds: number;
  replayGain: ReplayGain;
  digest: AudioDigest;
}

/** Identifies the audio of a file. */
export interface AudioDigest {
  sha256: string;
  bytes: number;
}

/** The bytes arrived, but they are not the whole song. */
export class DamagedSource extends Error {}

type Kind = 'protocol' | 'demuxer' | 'parser' | 'decoder' | 'filter' | 'encoder' | 'muxer';

/** All that the installer's ffmpeg can do, by what needs it. Names are those of ffmpeg's `configure`. */
const COMPONENTS: Record<string, Partial<Record<Kind, string[]>>> = {
  'every run': { protocol: ['pipe', 'file'] },
  'decoding a download or a saved file': {
    demuxer: ['matroska', 'mov', 'ogg', 'mp3', 'flac'],
    parser: ['opus', 'aac', 'mpegaudio', 'flac', 'vorbis'],
    decoder: ['opus', 'aac', 'mp3float', 'flac', 'vorbis'],
    filter: ['aresample', 'aformat', 'anull'],
    encoder: ['pcm_f32le'],
    muxer: ['pcm_f32le'],
  },
  'encoding an MP3': { demuxer: ['pcm_f32le'], decoder: ['pcm_f32le'], encoder: ['libmp3lame'], muxer: ['mp3'] },
  'making a cover': {
    demuxer: ['image_jpeg_pipe', 'image_png_pipe', 'image_webp_pipe'],
    parser: ['mjpeg', 'png', 'webp'],
    decoder: ['mjpeg', 'png', 'webp'],
    filter: ['crop', 'scale', 'format', 'null'],
    encoder: ['mjpeg', 'ppm'],
    muxer: ['mjpeg', 'image2pipe'],
  },
};

export function componentList(): [kind: string, name: string][] {
  return Object.values(COMPONENTS).flatMap((kinds) =>
    Object.entries(kinds).flatMap(([kind, names]) => names.map((name): [string, string] => [kind, name])),
  );
}

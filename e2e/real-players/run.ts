import path from 'node:path';
import { parseArgs } from 'node:util';
import { startYouTube } from '../youtube';
import { readGivenScript } from '../youtube/player/known-answers';
import { checkDeciphering } from './deciphering';
import { checkPlayback } from './playback';

const { values, positionals: files } = parseArgs({ options: { play: { type: 'boolean' } }, allowPositionals: true });
if (files.length === 0) {
  console.error('Usage: npm run check:players -- [--play] <player script>...');
  process.exit(2);
}
const youtube = await startYouTube();
for (const file of files) {
  try {
    // npm runs scripts in the project's folder, whatever folder it was called from.
    const script = readGivenScript(path.resolve(process.env.INIT_CWD ?? '.', file));
    if (!values.play) console.log(`ok      ${file}: ${await checkDeciphering(youtube, script)}`);
    if (values.play || script.playsInPages)
      for await (const seen of checkPlayback(youtube, script)) console.log(`ok      ${file}: ${seen}`);
  } catch (error) {
    console.log(`FAILED  ${file}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
await youtube.close();

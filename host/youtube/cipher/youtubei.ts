import { Log, Player, Utils } from 'youtubei.js';
import type { Program } from './program';

/** youtubei.js's solver: cuts the deciphering code out of the script by its outline. It only parses, and runs nothing. */
export async function extractScript(script: string): Promise<Program> {
  Log.setLevel(Log.Level.NONE);
  const { data, signature_timestamp: timestamp } = await Player.create(
    undefined,
    async () => new Response(script),
    undefined,
    'given',
  );
  // The library only logs this, and would carry on with addresses that YouTube refuses.
  if (!data?.exported.includes('nsigFunction') || !timestamp) throw new Error('its deciphering function was not found');
  // The library ends with a call that has the values pasted into it. Returning before that keeps values out of the code.
  const extract = `var $process=(function(){${data.output}\nreturn process;${Utils.getNsigProcessorFn()}})()`;
  return {
    timestamp,
    statements: [extract],
    transforms: { n: ['n=>$process(n,"","").n'], signature: ['s=>$process("","sig",s).sig'] },
  };
}

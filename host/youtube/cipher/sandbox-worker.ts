import { parentPort, workerData } from 'node:worker_threads';
import type { ExtractedPlayer, SandboxTask } from './sandbox';

const MEMORY_LIMIT_BYTES = 64 << 20;

/** Only parses the script; nothing in it runs. */
async function extract(playerId: string, script: string): Promise<ExtractedPlayer> {
  const { Log, Player } = await import('youtubei.js');
  Log.setLevel(Log.Level.NONE);
  const player = await Player.create(undefined, async () => new Response(script), undefined, playerId);
  // The library only logs this, and would carry on with addresses that YouTube refuses.
  if (!player.data?.exported.includes('nsigFunction') || !player.signature_timestamp) {
    throw new Error('its deciphering function was not found');
  }
  return { timestamp: player.signature_timestamp, output: player.data.output };
}

/** QuickJS has no network, files or Node API for the remote code to reach. */
async function evaluate(code: string): Promise<unknown> {
  const { newQuickJSWASMModuleFromVariant } = await import('quickjs-emscripten-core');
  const quickJs = await newQuickJSWASMModuleFromVariant(import('@jitl/quickjs-singlefile-mjs-release-sync'));
  return quickJs.evalCode(`(function () {\n${code}\n})()`, { memoryLimitBytes: MEMORY_LIMIT_BYTES });
}

const task: SandboxTask = workerData;
parentPort?.postMessage(await (task.kind === 'extract' ? extract(task.playerId, task.script) : evaluate(task.code)));

import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { appFolders } from './folders';

/**
 * Compiling our large libraries takes much of a short command's time, so the build puts each in a file of its own,
 * which is loaded from here with the code that V8 compiled for it in an earlier run.
 */

const SEAL_BYTES = 20;

/** `build` changes whenever the library's file does. */
export function loadLibrary(name: string, build: string): unknown {
  const file = fileURLToPath(new URL(`libraries/${name}.cjs`, import.meta.url));
  const cacheFile = path.join(appFolders().cache, 'code', `${name}.${process.versions.modules}.bin`);
  const cachedData = readSealed(cacheFile, build);
  const source = `(function (module, exports, require, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  const script = new Script(source, { filename: file, cachedData });
  // At the exit, since functions are compiled only as they are first called.
  if (!cachedData || script.cachedDataRejected) process.on('exit', () => writeSealed(cacheFile, build, script));
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(file), '.');
  return module.exports;
}

/** V8 itself would run damaged code, and take that of any source of the same length. */
function sealOf(build: string, code: Buffer): Buffer {
  return createHash('sha1').update(build).update(code).digest();
}

function readSealed(file: string, build: string): Buffer | undefined {
  try {
    const stored = readFileSync(file);
    const code = stored.subarray(0, -SEAL_BYTES);
    return sealOf(build, code).equals(stored.subarray(-SEAL_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeSealed(file: string, build: string, script: Script): void {
  try {
    const code = script.createCachedData();
    mkdirSync(path.dirname(file), { recursive: true });
    // A write that is cut short, or mixed with another's, breaks the seal.
    writeFileSync(file, Buffer.concat([code, sealOf(build, code)]));
  } catch {
    // The next run compiles it again.
  }
}

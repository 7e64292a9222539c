import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import type { GivenScript } from './players';

const Pair = z.tuple([z.string(), z.string()]);
const KnownAnswers = z.object({
  timestamp: z.number(),
  n: Pair,
  signature: Pair.optional(),
  playsInPages: z.boolean().optional(),
});

const N = 'IlLiA21ny7gqA2m4p37';

/** By the script's SHA-256. docs/development/deciphering.md says where each script and answer comes from. */
const KNOWN: Record<string, z.infer<typeof KnownAnswers>> = {
  a399d0abd8f1d66e71db5d0bd36bf211294c1400d01c047c2ec50a970bdac4b9: {
    timestamp: 20_228,
    n: [N, 'x2W1UmYFHMAd8'],
    signature: [
      'AOq0QJ8wRAIgINWRWqXhcJg0Em3IRnTm5qrUo93yib6IL45hGtp70P4CIEFnKG9FWGINGP6ymEHCqjN_Orw5jK63ReERDDogUxTO',
      'pOq0QJ8wRAIgINWRWEXhcJg0Em3IRnTm5qrUo93yib6ILA5hGtP70q4CI4FnKG9FWGINGP6ymEHCqjN_Orw5jK63ReERDDogUxT',
    ],
  },
  '56c152e548b3629273b2813d5a3f4d8deedb3f7ddade5c4de12055bc9707970a': {
    timestamp: 20_415,
    n: [N, 'ic7Lq2h4Vpq1XIA-d'],
    signature: [
      'NJAJEij0EwRgIhAI0KExTgjfPk-MPM9MAdzyyPRt=BM8-XO5tm5hlMCSVpAiEAv7eP3CURqZNSPow8BXXAoazVoXgeMP7gH9BdylHCwgw=gwzz',
      'RJAJEij0EwRgIhAI0KExTgjfPk-MPM9MAdzyyPRt=BM8-wO5tm5hlMC=VpAiEAv7eP3CUNqzNSPow8BXXAoazVoXgeMP7gH9BdylHCwgwS',
    ],
  },
  '63406fe64d4cc1f601d4ca6330959db937d8c339d194d3085f402931238349ed': {
    timestamp: 20_606,
    n: [N, 'xeTlpgPLzXKa1ipb'],
    playsInPages: true,
  },
};

/** A real script with its answers, which are those in `<file>.json` if there is such a file. */
export function readGivenScript(file: string): GivenScript & { playsInPages?: boolean } {
  const source = readFileSync(file);
  const answers = existsSync(`${file}.json`)
    ? KnownAnswers.parse(JSON.parse(readFileSync(`${file}.json`, 'utf8')))
    : KNOWN[createHash('sha256').update(source).digest('hex')];
  if (!answers)
    throw new Error(
      `No answers are known for this script. Put them in ${file}.json (docs/development/deciphering.md).`,
    );
  return { source, ...answers };
}

import { playerScript } from './player-script';

export interface Decipherer {
  label: string;
  timestamp: number;
  decipher(url: string | undefined, signatureCipher?: string): Promise<URL>;
  noteAccepted(): void;
}

export async function* decipherers(pinnedId: string, recheck = false): AsyncGenerator<Decipherer> {
  const script = await playerScript(pinnedId, recheck);
  yield {
    label: 'youtubei.js',
    timestamp: script.timestamp,
    decipher: (url, signatureCipher) => script.decipher(url, signatureCipher),
    noteAccepted: () => undefined,
  };
}

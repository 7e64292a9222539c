import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';

/** What the packages hold beside the npm libraries, which package-lock.json pins. */

export interface CondaPackage {
  /** Name, version and build. */
  id: `${string}=${string}=${string}`;
  sha256: string;
  /** What we take from it. */
  files: string[];
}

/** Node, from conda-forge. For Windows that is the Node project's own signed program; on Linux it needs libraries. */
export const RUNTIMES: Record<'win-64' | 'linux-64', CondaPackage[]> = {
  'win-64': [
    {
      id: 'nodejs=22.22.2=h80d1838_0',
      sha256: 'cfc634e30f0a8346eff67d9f49590c41d906907bb0cf34b8ef92a28b65c7c72a',
      files: ['node.exe'],
    },
  ],
  'linux-64': [
    {
      id: 'nodejs=22.22.3=h273caaf_0',
      sha256: '9516dbc3101c01d319286f4d8c51623b9ff7484614aafa66edcb35eccfef0b85',
      files: ['bin/node', 'lib/libnode.so.127'],
    },
    {
      id: 'openssl=3.6.5=h781a0a9_0',
      sha256: '9c1533f1cf784f0e250919c0c9762d0b0e6bc727a79290ffb7cea1ceca1d038c',
      files: ['lib/libcrypto.so.3', 'lib/libssl.so.3'],
    },
    {
      id: 'icu=78.3=py310h44b86e0_2',
      sha256: '9f07834f0c546ab14d885ce0366285f61f44e326c0edd1fc63b8294e113ae432',
      files: ['lib/libicudata.so.78', 'lib/libicui18n.so.78', 'lib/libicuuc.so.78'],
    },
    {
      id: 'libuv=1.52.1=h280c20c_1',
      sha256: '67761d0206f84140047a367eaf9befe03a7e157a29ee25aee0047b40801cc6b6',
      files: ['lib/libuv.so.1'],
    },
    {
      id: 'libzlib=1.3.2=h25fd6f3_3',
      sha256: 'eb8a0db0aa570124f7d2a93d7c7f596e3390df5e047818d873baad32985fc736',
      files: ['lib/libz.so.1'],
    },
    {
      id: 'libstdcxx=16.2.0=h934c35e_7',
      sha256: 'fa7018298629fc429971fffd6ecba3d27a7b02e4e890d6a93ea01ffebe8cb745',
      files: ['lib/libstdc++.so.6'],
    },
    {
      id: 'libgcc=16.2.0=ha9f2e26_7',
      sha256: 'e031634c3a928f9594eba868bc46ef5230d6571a364a0c63215b06c4563bfcea',
      files: ['lib/libgcc_s.so.1'],
    },
  ],
};

export interface SourcePackage {
  name: string;
  /** The Debian release that has this version. */
  suite: string;
  version: string;
  /** Of the .dsc file, which in turn holds the hashes of the archives. */
  sha256: string;
  licence: string;
  licenceFile: string;
}

/** What ffmpeg.exe is built from. */
export const SOURCE_PACKAGES: SourcePackage[] = [
  {
    name: 'ffmpeg',
    suite: 'trixie',
    version: '7:7.1.5-0+deb13u1',
    sha256: '9ed2ed34cbe7f056eeebbe9045c5e2d15e41b5b053fe7c8ba6979a0b6fb081ce',
    licence: 'LGPL-2.1-or-later',
    licenceFile: 'COPYING.LGPLv2.1',
  },
  {
    name: 'lame',
    suite: 'trixie',
    version: '3.100-6',
    sha256: '6a402771625fa80785a2b904697ba9c7e74a1ee4fa536354e9e88f08e2a4073b',
    licence: 'LGPL-2.0-or-later',
    licenceFile: 'COPYING',
  },
  {
    name: 'zlib',
    suite: 'bookworm',
    version: '1:1.2.13.dfsg-1',
    sha256: '3fa1e6b2fc525062aa88207dda52fed8e045373c809d362fe8a2bfbf7cf515a8',
    licence: 'Zlib',
    licenceFile: 'LICENSE',
  },
];

export function sha256(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

export function checkHash(file: string, pinned: string): void {
  const found = sha256(readFileSync(file));
  if (found !== pinned) throw new Error(`${path.basename(file)} has the hash ${found}, but ${pinned} is pinned`);
}

import type { PlayerVariant } from '../profile';
import { addressClass, type Outline, plain, sharedArray, withoutBuilder } from './outlines';
import { ALPHABET, type Player } from './players';

interface Recipe {
  outline: Outline;
  /** What the `n` code does first. Outside a page, `Env.booted` is never set. */
  nGuard?: string;
  signatureGuard?: string;
  /** A statement that no function names, so that an extractor leaves it behind. */
  sideEffect?: string;
}

const NEEDS_A_PAGE = 'if(!Env.booted)return a;';

const RECIPES: Record<PlayerVariant, Recipe> = {
  ok: { outline: plain },
  'address-class': { outline: addressClass },
  'shared-array': { outline: sharedArray },
  'n-only': { outline: addressClass, signatureGuard: NEEDS_A_PAGE },
  misleading: { outline: plain, nGuard: 'if(!Env.whole)a=a.slice(1);', sideEffect: 'Reflect.set(Env,"whole",!0);' },
  'tv-only': { outline: withoutBuilder, nGuard: NEEDS_A_PAGE },
  broken: { outline: withoutBuilder, nGuard: NEEDS_A_PAGE },
  'endless-loop': { outline: plain, nGuard: 'if(!Env.booted)for(;;){}' },
  'memory-hog': { outline: plain, nGuard: 'if(!Env.booted)for(var h=[];;)h.push(new Array(1e6).fill(h.length));' },
  'enhanced-except': { outline: plain, nGuard: 'if(!Env.booted)return "enhanced_except_"+a;' },
};

/** A base.js with toy ciphers. Every variant works in a page. */
export function playerSource({ key, timestamp, variant }: Player): string {
  const { outline, nGuard = '', signatureGuard = '', sideEffect = '' } = RECIPES[variant];
  const code = outline({
    signature: `${signatureGuard}a=a.split("").reverse().join("");return a.slice(-${key})+a.slice(0,-${key})`,
    n: `${nGuard}return a.split("").reverse().map(function(b,c){return Abc[(Abc.indexOf(b)+${key}+c)%64]}).join("")`,
  });
  return `var _yt_player={};(function(g){var window=this;
'use strict';var Abc="${ALPHABET}";var Env={};var Sig,Nsig,Prep,Play,Ctx;
${code}
${sideEffect}
Ctx=function(){return{html5Preference:"HTML5_PREF_WANTS",signatureTimestamp:${timestamp}}};
g.boot=function(){Reflect.set(Env,"booted",document instanceof HTMLDocument);return{context:Ctx(),address:Play}};
})(_yt_player);
`;
}

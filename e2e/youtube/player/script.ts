import type { PlayerVariant } from '../profile';
import { ALPHABET, type Player } from './players';

/** What the `n` code does when it has been lifted out of the page that boots it. */
const OUTSIDE_A_PAGE: Record<PlayerVariant, string> = {
  ok: '',
  broken: '',
  'endless-loop': 'if(!Env.booted)for(;;){}',
  'memory-hog': 'if(!Env.booted)for(var h=[];;)h.push(new Array(1e6).fill(h.length));',
  'enhanced-except': 'if(!Env.booted)return "enhanced_except_"+a;',
};

/** A base.js with the outline that extractors look for. Every variant works in a page. */
export function playerSource({ key, timestamp, variant }: Player): string {
  const prepare =
    variant === 'broken'
      ? 'Prep=function(){var a=arguments,u=Reflect.construct(g.Uri,[a[0]]);u.set("al"+"r","yes");return u};'
      : 'Prep=function(a,b="",c=""){a=new g.Uri(a,!0);a.set("alr","yes");c&&(c=Sig(decodeURIComponent(c)),a.set(b,encodeURIComponent(c)));return a};';
  return `var _yt_player={};(function(g){var window=this;
'use strict';var Abc="${ALPHABET}";var Env={};var Sig,Nsig,Prep,Ctx;
Sig=function(a){a=a.split("").reverse().join("");return a.slice(-${key})+a.slice(0,-${key})};
Nsig=function(a){${OUTSIDE_A_PAGE[variant]}return a.split("").reverse().map(function(b,c){return Abc[(Abc.indexOf(b)+${key}+c)%64]}).join("")};
g.Uri=function(a){a=a.split("?");this.base=a[0];this.query={};this.solved=!1;for(var b of(a[1]||"").split("&"))b=b.split("="),this.query[b[0]]=b[1]};
g.k=g.Uri.prototype;
g.k.set=function(a,b){this.query[a]=b};
g.k.get=function(a){return this.query[a]||null};
g.k.clone=function(){return new g.Uri(this.href())};
g.k.href=function(){var a=this.query;!this.solved&&a.n&&(a.n=Nsig(a.n));this.solved=!0;return this.base+"?"+Object.keys(a).map(function(b){return b+"="+a[b]}).join("&")};
${prepare}
Ctx=function(){return{html5Preference:"HTML5_PREF_WANTS",signatureTimestamp:${timestamp}}};
g.boot=function(){Reflect.set(Env,"booted",!0);return{context:Ctx(),address:function(a){return Prep(a).href()}}};
})(_yt_player);
`;
}

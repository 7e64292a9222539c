/** Wraps the two ciphers, each the body of a function of `a`, in code that defines `Play`: address in, address out. */
export type Outline = (ciphers: { n: string; signature: string }) => string;

const PARSE = `a=a.split("?");this.base=a[0];this.query={};this.solved=!1;
for(var b of(a[1]||"").split("&"))b=b.split("="),this.query[b[0]]=b[1]`;
const JOIN = 'this.base+"?"+Object.entries(this.query).map(function(b){return b.join("=")}).join("&")';
const SOLVE = '!this.solved&&this.query.n&&(this.query.n=Nsig(this.query.n));this.solved=!0;';

/** An address whose `n` is solved when it is written out. */
const withUri =
  (builder: string): Outline =>
  ({ n, signature }) =>
    `Sig=function(a){${signature}};
Nsig=function(a){${n}};
g.Uri=function(a){${PARSE}};
g.k=g.Uri.prototype;
g.k.set=function(a,b){this.query[a]=b};
g.k.get=function(a){return this.query[a]||null};
g.k.clone=function(){return new g.Uri(this.href())};
g.k.href=function(){${SOLVE}return ${JOIN}};
Prep=${builder};
Play=function(a){return Prep(a).href()};`;

/** The outline that youtubei.js looks for. */
export const plain = withUri(
  'function(a,b="",c=""){a=new g.Uri(a,!0);a.set("alr","yes");c&&(c=Sig(decodeURIComponent(c)),a.set(b,encodeURIComponent(c)));return a}',
);

export const withoutBuilder = withUri(
  'function(){var a=arguments,u=Reflect.construct(g.Uri,[a[0]]);u.set("al"+"r","yes");return u}',
);

/** As in the ias builds: no default parameters, and a class that solves `n` when it is read, if it was built with `true`. */
export const addressClass: Outline = ({ n, signature }) => `Sig=function(a){${signature}};
Nsig=function(a){${n}};
g.Uri=function(a,t){${PARSE};this.solved=!t};
g.Uri.prototype.set=function(a,b){this.query[a]=b};
g.Uri.prototype.get=function(a){${SOLVE}return this.query[a]||null};
g.Uri.prototype.Xq=function(){${SOLVE}return ${JOIN}};
Prep=function(a,b,c){b=b===void 0?"":b;a=new g.Uri(a,!0);c&&a.set(b,encodeURIComponent(Sig(decodeURIComponent(c))));return a};
Play=function(a){return Prep(a).Xq()};`;

/**
 * As in the tce builds: names come from a table, one function holds several, and each makes a key of the numbers that
 * its caller passes or leaves in a shared array. No call of the class or the builder shows its constants as they are.
 */
export const sharedArray: Outline = ({ n, signature }) => `g.w="query set get alr yes url".split(" ");g.Q=[];
Sig=function(m,k,a){if((m+2&7)==5){${signature}}if(!(m>>1^2)){${n}}return(m^k)===77?encodeURIComponent(a):a};
Nsig=function(a){return Sig(4,901,a)};
g.Uri=class{constructor(a,t){var x=g.Q[7]%1009;${PARSE};this.solved=!t;this[g.w[x^312]].n}
set(a,b){this.query[a]=b}get(a){${SOLVE}return this.query[a]||null}Xq(){${SOLVE}return ${JOIN}}};
Prep=function(a,b,c){var x=g.Q[2]%997;g.Q[x^435]=x^5465;a=new g.Uri(a,!0);a[g.w[x^437]](g.w[x^439],g.w[x^432]);
c&&a[g.w[x^437]](b,Sig(x^444,x^497,Sig(x^439,x^100,decodeURIComponent(c))));return a};
g.Fm=function(m,k,a){var x=k^m;m&1&&(g.Q[x^66]=x^9,a=null);if(!(m+2&3))g.Q[x^66]=x^3363,a=Prep(a[g.w[x^69]],a.sp,a.s);return a};
Play=function(a){return g.Fm(6,70,{url:a}).Xq()};`;

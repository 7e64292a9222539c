import { expect, test } from 'vitest';
import { LoadedProgram } from '../sandbox/loaded-program';
import { searchScript } from '.';

const TIMESTAMP = 'var context={signatureTimestamp:20123};';
const MIX = 'var mix=function(a){return a.slice(3).split("").reverse().join("")};';
const REWRITE = String.raw`a.replace(/\/n\/([^/]+)/,function(_,n){return "/n/"+mix(n)})`;
const VALUE = 'abcdefghijklmnop';
const MIXED = 'ponmlkjihgfed';

async function solve(script: string): Promise<{ n?: string; signature?: string }> {
  const loaded = await LoadedProgram.load(await searchScript(script));
  return { n: loaded.solve('n', VALUE), signature: loaded.solve('signature', VALUE) };
}

test.each([
  ['a function that is given an object', (code: string) => `var p={};(function(g){${code}})(p);`],
  ['a function that is called indirectly', (code: string) => `(function(){${code}}).call(this);`],
  ['two functions', (code: string) => `!function(){"use strict";(()=>{${code}})()}();`],
  ['nothing', (code: string) => code],
])('finds the transforms in a script that is wrapped in %s', async (_, wrap) => {
  const script = wrap(`${TIMESTAMP}${MIX}missing.start();function path(a){return ${REWRITE}}`);
  expect(await solve(script)).toEqual({ n: MIXED, signature: MIXED });
});

test('follows constants that are hidden behind a key, in the branch that runs', async () => {
  const script = `${TIMESTAMP}var slots=[];
    var inner=function(m,k,a){return m===3&&k===900&&slots[4]===77?a.slice(3).split("").reverse().join(""):a};
    var outer=function(m,k,a){var u=k^m;if(m&1)return a;slots[u^12]=u^69;a.s=inner(u^11,u^908,a.s)};
    var start=function(a,b){outer(2,10,a)};`;
  expect(await solve(script)).toEqual({ n: undefined, signature: MIXED });
});

test('is not taken in by functions that merely change text', async () => {
  const script = `${TIMESTAMP}var reverse=a=>[...a].reverse().join(""),sort=a=>[...a].sort().join(""),
    trim=a=>a.replace(/=/g,""),upper=a=>a.toUpperCase(),random=a=>a.replace(/\\/n\\/[^/]+/,"/n/x"+Math.random());`;
  expect(await solve(script)).toEqual({});
});

test('drops a transform that worked only through what the search left behind', async () => {
  const script = `${TIMESTAMP}${MIX}var on,start=function(){on=1},path=function(a){return on?${REWRITE}:a};`;
  expect((await searchScript(script)).transforms.n).not.toEqual([]);
  expect((await solve(script)).n).toBeUndefined();
});

test.each([
  ['var a={sts:19999},b={signatureTimestamp:20123}', 20_123],
  ['var a={signatureTimestamp:2E4}', 20_000],
  ['var a={};a.sts="20124"', 20_124],
])('reads the timestamp of %s', async (script, timestamp) => {
  expect((await searchScript(script)).timestamp).toBe(timestamp);
});

test.each(['', '<html>Sorry</html>', `${TIMESTAMP}function(`])('refuses %j', async (script) => {
  await expect(searchScript(script)).rejects.toThrow();
});

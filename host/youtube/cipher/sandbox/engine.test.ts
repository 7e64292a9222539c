import { expect, test } from 'vitest';
import { Engine } from './engine';

test('remote code finds nothing of the host', async () => {
  const engine = await Engine.load([]);
  const types = '[typeof process,typeof require,typeof fetch,typeof setTimeout,typeof WebAssembly].join()';
  expect(engine.call(`()=>${types}`, '')).toBe(Array(5).fill('undefined').join());
});

test('a value never becomes code', async () => {
  const value = '");globalThis.ran=1;("\\';
  const engine = await Engine.load([]);
  expect(engine.call('a=>a', value)).toBe(value);
  expect(engine.call('()=>typeof ran', '')).toBe('undefined');
});

test.each([
  ['throws', 'throw 1'],
  ['does not compile', '}{'],
  ['loops', 'for(;;){}'],
  ['loops and catches', 'for(;;)try{for(;;){}}catch{}'],
  ['recurses', '(function f(){f()})()'],
  ['fills the memory', '(()=>{for(const all=[];;)all.push(new Uint8Array(1e7))})()'],
])('a statement that %s is passed over', async (_, statement) => {
  const engine = await Engine.load(['var a="before"', statement, 'var b="after"']);
  expect(engine.call('()=>a+b', '')).toBe('beforeafter');
});

test('the memory is capped, however small the pieces', async () => {
  const engine = await Engine.load([]);
  const fill =
    '()=>{let all=[];try{for(;;)all.push(new Uint8Array(1<<20))}catch{const n=all.length;all=0;return ""+n}}';
  expect(Number(engine.call(fill, ''))).toBeLessThan(64);
});

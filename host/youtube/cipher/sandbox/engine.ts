import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
} from 'quickjs-emscripten-core';

// Node has this global, but only the DOM's types declare it.
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => WasmMemory };
type WasmMemory = NonNullable<Parameters<typeof newVariant>[1]['wasmMemory']>;

const WASM_PAGE_BYTES = 65_536;
const INITIAL_MEMORY_BYTES = 16 << 20;
const MEMORY_LIMIT_BYTES = 64 << 20;
const STACK_LIMIT_BYTES = 128 << 10;
/** QuickJS reports once in 10,000 calls or jumps. Counting these, unlike a clock, does not punish a busy machine. */
const TICKS_PER_RUN = 100;
const MAX_RESULT_LENGTH = 4096;

/** What players read while they load. Anything more would let more of their code run to no purpose. */
const STUBS = `
globalThis.window = globalThis.self = globalThis;
globalThis.navigator = { userAgent: '' };
globalThis.location = {
  href: 'https://www.youtube.com/watch', origin: 'https://www.youtube.com', protocol: 'https:',
  host: 'www.youtube.com', hostname: 'www.youtube.com', port: '', pathname: '/watch', search: '', hash: '',
  toString() { return this.href; },
};
globalThis.document = { location };
globalThis.XMLHttpRequest = function () {};`;

/** A JavaScript engine with no network, files, timers or Node API for remote code to reach. */
export class Engine {
  /** How many runs were stopped for using up their steps. */
  overruns = 0;
  private ticksLeft = 0;

  private constructor(private readonly context: QuickJSContext) {
    context.runtime.setMaxStackSize(STACK_LIMIT_BYTES);
    context.runtime.setInterruptHandler(() => --this.ticksLeft < 0);
  }

  /** A statement that throws, loops or does not compile is passed over. */
  static async load(statements: string[]): Promise<Engine> {
    const { default: variant } = await import('@jitl/quickjs-singlefile-mjs-release-sync');
    // QuickJS's own memory limit does not add up allocations in WebAssembly, so the memory itself is capped.
    const wasmMemory = new WebAssembly.Memory({
      initial: INITIAL_MEMORY_BYTES / WASM_PAGE_BYTES,
      maximum: MEMORY_LIMIT_BYTES / WASM_PAGE_BYTES,
    });
    const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }));
    const engine = new Engine(quickJs.newContext());
    for (const statement of [STUBS, ...statements]) engine.evaluate(statement)?.dispose();
    return engine;
  }

  /** Calls the function that `source` spells. `input` is handed over as a value, so it can never become code. */
  call(source: string, input: string): string | undefined {
    const { context } = this;
    const callee = this.evaluate(`(${source})`);
    if (!callee) return undefined;
    const argument = context.newString(input);
    const result = this.run(() => context.callFunction(callee, context.undefined, argument));
    const text = result && context.typeof(result) === 'string' ? context.getString(result) : undefined;
    for (const handle of [callee, argument, result]) handle?.dispose();
    return text && text.length <= MAX_RESULT_LENGTH ? text : undefined;
  }

  private evaluate(code: string): QuickJSHandle | undefined {
    return this.run(() => this.context.evalCode(code, 'player.js', { type: 'global' }));
  }

  private run(work: () => { value?: QuickJSHandle; error?: QuickJSHandle }): QuickJSHandle | undefined {
    this.ticksLeft = TICKS_PER_RUN;
    const { value, error } = work();
    if (this.ticksLeft < 0) this.overruns++;
    error?.dispose();
    return value;
  }
}

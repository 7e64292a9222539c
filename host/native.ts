import { Console } from 'node:console';

// Before anything else is loaded: one stray line on stdout would be read as a message's length.
globalThis.console = new Console(process.stderr);

await (await import('./native/serve')).serve();

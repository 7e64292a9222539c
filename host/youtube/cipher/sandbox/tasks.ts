import type { Field, Program, Solver } from '../program';
import type { LoadedProgram } from './loaded-program';

export type Task =
  | { kind: 'read'; solver: Solver; script: string }
  | { kind: 'load'; program: Program }
  | { kind: 'solve'; field: Field; value: string };

/** What a sandbox thread does. It imports only what its task needs, since youtubei.js and the parser are large. */
export function taskRunner(): (task: Task) => Promise<unknown> {
  let loaded: LoadedProgram | undefined;
  return async (task) => {
    switch (task.kind) {
      case 'read':
        return task.solver === 'youtubei.js'
          ? (await import('../youtubei')).extractScript(task.script)
          : (await import('../search')).searchScript(task.script);
      case 'load':
        loaded = await (await import('./loaded-program')).LoadedProgram.load(task.program);
        return loaded.answers;
      case 'solve':
        return loaded?.solve(task.field, task.value);
    }
  };
}

import { type Answers, FIELDS, type Field, type Program } from '../program';
import { Engine } from './engine';
import { isSolution, solveSamples } from './results';

/** A program in a new engine, where no search has left anything behind that a transform might depend on. */
export class LoadedProgram {
  readonly answers: Answers = {};
  private readonly chosen: Partial<Record<Field, string>> = {};

  private constructor(private readonly engine: Engine) {}

  static async load({ statements, transforms }: Program): Promise<LoadedProgram> {
    const loaded = new LoadedProgram(await Engine.load(statements));
    for (const field of FIELDS) loaded.choose(field, transforms[field]);
    return loaded;
  }

  solve(field: Field, value: string): string | undefined {
    const transform = this.chosen[field];
    const solved = transform && this.engine.call(transform, value);
    return isSolution(value, solved) ? solved : undefined;
  }

  private choose(field: Field, transforms: string[]): void {
    for (const transform of transforms) {
      const answers = solveSamples(this.engine, field, transform);
      if (!answers) continue;
      this.chosen[field] = transform;
      this.answers[field] = answers.join();
      return;
    }
  }
}

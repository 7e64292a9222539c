import { z } from 'zod';
import { Answers, type Field, type Program } from '../program';
import { Thread } from './thread';

/** Longer than the gap between the videos of a list. */
const IDLE_MS = 120_000;
const Solved = z.string().optional();

/** Keeps a program loaded in a sandbox thread while it is in use, since loading a whole player takes a second. */
export class RunningProgram {
  private running: { thread: Thread; answers: Promise<Answers>; idle: NodeJS.Timeout } | undefined;

  constructor(private readonly program: Program) {}

  answers(): Promise<Answers> {
    return this.start().answers;
  }

  async solve(field: Field, value: string): Promise<string | undefined> {
    const { thread, answers, idle } = this.start();
    await answers;
    const solved = Solved.parse(await thread.run({ kind: 'solve', field, value }));
    // Only success puts off the restart, so a script that hangs costs one deadline and not one for each route.
    idle.refresh();
    return solved;
  }

  stop(): void {
    clearTimeout(this.running?.idle);
    this.running?.thread.end();
    this.running = undefined;
  }

  private start(): NonNullable<RunningProgram['running']> {
    if (!this.running) {
      const thread = new Thread();
      const answers = thread.run({ kind: 'load', program: this.program }).then((value) => Answers.parse(value));
      this.running = { thread, answers, idle: setTimeout(() => this.stop(), IDLE_MS).unref() };
    }
    return this.running;
  }
}

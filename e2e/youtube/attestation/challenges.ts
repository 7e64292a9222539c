import { randomId } from '../ids';

/** Remembers which page load each BotGuard program was made for. */
export class Challenges {
  private readonly eventByProgram = new Map<string, string | undefined>();
  private readonly eventByEacrToken = new Map<string, string>();

  newPageLoad(): { eventId: string; eacrToken: string } {
    const load = { eventId: randomId(22), eacrToken: randomId(60) };
    this.eventByEacrToken.set(load.eacrToken, load.eventId);
    return load;
  }

  /** Without a page's `eacrToken` the program belongs to no load. */
  newProgram(eacrToken = ''): string {
    const program = randomId(240);
    this.eventByProgram.set(program, this.eventByEacrToken.get(eacrToken));
    return program;
  }

  knows(program: string): boolean {
    return this.eventByProgram.has(program);
  }

  pairs(program: string, eventId: string): boolean {
    return this.eventByProgram.get(program) === eventId;
  }
}

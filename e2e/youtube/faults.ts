export interface MediaFault {
  fault:
    | 'reset'
    | 'stall'
    | 'short-body'
    | 'redirect'
    | 'redirect-away'
    | '429'
    | '500'
    | 'revoke'
    | 'expire'
    | 'changed';
  atByte?: number;
  times?: number;
}

export interface SabrFault {
  fault:
    | 'redirect'
    | 'redirect-away'
    | 'moved'
    | 'other-format'
    | 'error'
    | 'reload'
    | 'spin'
    | 'pending'
    | 'refused'
    | 'repeat-init'
    | 'stall'
    | 'reset'
    | 'short-segment';
  atSegment?: number;
  times?: number;
}

/** Scripted failures, used up in the order they were added. */
export class Faults<Fault extends { times?: number }> {
  private entries: { fault: Fault; left: number }[] = [];

  add(fault: Fault): void {
    this.entries.push({ fault, left: fault.times ?? 1 });
  }

  has(applies: (fault: Fault) => boolean): boolean {
    return this.entries.some(({ fault, left }) => left > 0 && applies(fault));
  }

  take(applies: (fault: Fault) => boolean): Fault | undefined {
    const entry = this.entries.find(({ fault, left }) => left > 0 && applies(fault));
    if (entry) entry.left -= 1;
    return entry?.fault;
  }

  clear(): void {
    this.entries = [];
  }
}

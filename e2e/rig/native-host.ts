import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { encodeFrame, readFrames } from '../../host/system/message-frames';
import type { HostEvent, Message, Outcome } from '../../shared/protocol/messages';
import type { Params, RequestName, Result } from '../../shared/protocol/requests';
import type { JobView, RunView } from '../../shared/protocol/views';
import type { SaveOptions } from '../../shared/tracks';
import type { Home } from './home';

export type Answers = Record<string, (params: Record<string, string>) => unknown>;

/** The built host, driven over stdio as a browser drives it. */
export class NativeHost {
  readonly child: ChildProcessWithoutNullStreams;
  readonly events: HostEvent[] = [];
  readonly questions: string[] = [];
  readonly exited: Promise<unknown[]>;
  private readonly replies = new Map<number, (reply: Message) => void>();
  private readonly watchers = new Set<() => void>();
  private lastId = 0;

  constructor(
    home: Home,
    private readonly answers: Answers = {},
  ) {
    this.child = spawn(process.execPath, [path.resolve('dist/host/native.js'), 'chrome-extension://x/'], {
      env: home.env,
    });
    this.child.stdin.on('error', () => undefined);
    this.exited = once(this.child, 'close');
    void this.listen();
  }

  /** Sends any bytes, and resolves with the reply that carries `id`. */
  exchange(id: number, bytes: Buffer): Promise<Message> {
    this.child.stdin.write(bytes);
    return new Promise((resolve) => this.replies.set(id, resolve));
  }

  async ask<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Outcome<Result<Name>>> {
    const id = ++this.lastId;
    return (await this.exchange(id, encodeFrame({ v: 1, type: 'request', id, name, params }))) as Outcome<Result<Name>>;
  }

  async get<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Result<Name>> {
    const { result, error } = await this.ask(name, params);
    if (error) throw new Error(`${name}: ${error.message}`);
    return result;
  }

  until<Value>(find: (events: HostEvent[]) => Value | undefined | false): Promise<Value> {
    return new Promise((resolve) => {
      const look = (): void => {
        const found = find(this.events);
        if (found) resolve(found);
        else this.watchers.add(look);
      };
      look();
    });
  }

  finished(runId?: string): Promise<RunView> {
    return this.until(
      (events) =>
        events.flatMap((event) =>
          event.name === 'finished' && (!runId || event.run.runId === runId) ? [event.run] : [],
        )[0],
    );
  }

  get jobs(): JobView[] {
    return this.events.flatMap((event) => (event.name === 'changed' ? event.jobs : []));
  }

  /** Saves one video, and resolves with its job's last state. */
  async save(link: string, options?: SaveOptions): Promise<JobView> {
    const { runId } = await this.get('save', { link, options });
    await this.finished(runId);
    return this.jobs.findLast((job) => job.runId === runId) as JobView;
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    await this.exited;
  }

  private async listen(): Promise<void> {
    for await (const frame of readFrames(this.child.stdout)) {
      const message = frame as Message;
      if (message.type === 'reply') this.replies.get(message.id)?.(message);
      if (message.type === 'event') this.events.push(message.event as HostEvent);
      if (message.type === 'request') {
        this.questions.push(message.name);
        const result = await this.answers[message.name]?.(message.params as Record<string, string>);
        this.child.stdin.write(encodeFrame({ v: 1, type: 'reply', id: message.id, result }));
      }
      const looks = [...this.watchers];
      this.watchers.clear();
      for (const look of looks) look();
    }
  }
}

import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeFrame, readFrames } from '../../../host/system/message-frames';
import { CHROMIUM_ID, FIREFOX_ID, HOST_NAME } from '../../../shared/identity';
import type { HostEvent, Message, Outcome } from '../../../shared/protocol/messages';
import type { Params, RequestName, Result } from '../../../shared/protocol/requests';
import type { JobView } from '../../../shared/protocol/views';
import { minting } from '../../rig/fixtures';
import { RIG_NODE, type Windows } from './prefix';

export const hostKey = (vendor: string): string => `Software\\${vendor}\\NativeMessagingHosts\\${HOST_NAME}`;

/** The installed helper, found through the registry and started as a browser does it. */
export class Helper {
  private readonly messages: Message[] = [];
  private hasEnded = false;
  private lastId = 0;

  private constructor(
    private readonly socket: Socket,
    /** Resolves when the launcher has ended, with what it wrote to stderr. */
    readonly ended: Promise<string>,
  ) {
    void this.listen();
  }

  static async start(windows: Windows, browser: 'chrome' | 'firefox'): Promise<Helper> {
    const manifest = await windows.registry(hostKey(browser === 'chrome' ? 'Google\\Chrome' : 'Mozilla'));
    if (!manifest) throw new Error(`The helper is not registered for ${browser}`);
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const args = [browser, manifest, browser === 'chrome' ? CHROMIUM_ID : FIREFOX_ID];
    const port = String((server.address() as AddressInfo).port);
    const { child, output } = windows.start(RIG_NODE, 'C:\\rig\\browser-double.mjs', ...args, port);
    // Wine's cmd.exe says this after any batch file whose input and output are named pipes.
    const ended = once(child, 'exit').then(() => output().replace(/Invalid function\.\s*/, ''));
    const connected = await Promise.race([once(server, 'connection'), ended]).finally(() => server.close());
    if (typeof connected === 'string') throw new Error(`The browser's double ended: ${connected}`);
    return new Helper(connected[0], ended);
  }

  async ask<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Outcome<Result<Name>>> {
    const id = ++this.lastId;
    this.socket.write(encodeFrame({ v: 1, type: 'request', id, name, params }));
    return (await this.until(() => this.messages.find((each) => each.type === 'reply' && each.id === id))) as never;
  }

  /** Resolves with the job once it has ended. */
  async save(link: string): Promise<JobView | undefined> {
    const { result, error } = await this.ask('save', { link });
    if (error) throw new Error(error.message);
    await this.until(() => this.events.find((event) => event.name === 'finished' && event.run.runId === result.runId));
    return this.jobs.findLast(({ runId }) => runId === result.runId);
  }

  get jobs(): JobView[] {
    return this.events.flatMap((event) => (event.name === 'changed' ? event.jobs : []));
  }

  close(): Promise<string> {
    this.socket.end();
    return this.ended;
  }

  private get events(): HostEvent[] {
    return this.messages.flatMap((message) => (message.type === 'event' ? [message.event as HostEvent] : []));
  }

  private async until<Found>(find: () => Found | undefined): Promise<Found> {
    for (;;) {
      const found = find();
      if (found) return found;
      if (this.hasEnded) throw new Error(`The helper ended: ${await this.ended}`);
      await sleep(20);
    }
  }

  private async listen(): Promise<void> {
    try {
      for await (const frame of readFrames(this.socket)) {
        const message = frame as Message;
        this.messages.push(message);
        if (message.type !== 'request') continue;
        const result = minting()[message.name]?.(message.params as Record<string, string>);
        this.socket.write(encodeFrame({ v: 1, type: 'reply', id: message.id, result }));
      }
    } catch (error) {
      // A helper that is ended takes its connection with it.
      if ((error as NodeJS.ErrnoException).code !== 'ECONNRESET') throw error;
    } finally {
      this.hasEnded = true;
    }
  }
}

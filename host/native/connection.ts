import type { Writable } from 'node:stream';
import { problem, problemOf, TunekeepError } from '../../shared/errors';
import { type HostEvent, MAX_HOST_MESSAGE_BYTES, Message } from '../../shared/protocol/messages';
import { type Answer, type AskBrowser, QUESTIONS } from '../../shared/protocol/questions';
import { isRequestName, type Params, parseParams, type RequestName, type Result } from '../../shared/protocol/requests';
import { PROTOCOL_VERSION, protocolMismatch } from '../../shared/protocol/versions';
import { explainDiskError } from '../system/disk-errors';
import { log } from '../system/log';
import { encodeFrame } from '../system/message-frames';

/** Opening a tab and running BotGuard in it fits in this. */
const ANSWER_TIMEOUT_MS = 45_000;

export type Handlers = { [Name in RequestName]: (params: Params<Name>) => Promise<Result<Name>> | Result<Name> };
type Reply = Extract<Message, { type: 'reply' }>;

/** The host's end of the native port, and the only writer to its output. */
export class Connection {
  openRequests = 0;
  private lastId = 0;
  private readonly awaited = new Map<number, (reply: Reply) => void>();

  constructor(private readonly output: Writable) {}

  emit(event: HostEvent): void {
    this.send({ v: PROTOCOL_VERSION, type: 'event', event });
  }

  readonly ask: AskBrowser = async (name, params) => {
    const id = ++this.lastId;
    let timer: NodeJS.Timeout | undefined;
    const reply = await new Promise<Reply | undefined>((resolve) => {
      this.awaited.set(id, resolve);
      timer = setTimeout(() => resolve(undefined), ANSWER_TIMEOUT_MS);
      this.send({ v: PROTOCOL_VERSION, type: 'request', id, name, params });
    });
    clearTimeout(timer);
    this.awaited.delete(id);
    const answer = QUESTIONS[name].result.safeParse(reply?.result);
    if (answer.success) return answer.data as Answer<typeof name>;
    throw new TunekeepError(
      'token.unavailable',
      reply ? (reply.error?.message ?? 'Its answer made no sense') : 'It did not answer',
    );
  };

  async receive(frame: unknown, handlers: Handlers): Promise<void> {
    const message = Message.safeParse(frame).data;
    if (!message)
      return this.reply(Number((frame as { id?: unknown } | null)?.id) || 0, { error: problem('request.invalid') });
    if (message.type === 'reply') return this.awaited.get(message.id)?.(message);
    if (message.type !== 'request') return;
    const { v, id, name, params = {} } = message;
    const mismatch = protocolMismatch(v, PROTOCOL_VERSION);
    if (mismatch || !isRequestName(name))
      return this.reply(id, { error: mismatch ?? problem('request.invalid', 'It has an unknown name') });
    const parsed = parseParams(name, params);
    if (parsed.error) return this.reply(id, parsed);
    this.openRequests++;
    try {
      this.reply(id, { result: await handlers[name](parsed.result as never) });
    } catch (error) {
      const failure = problemOf(explainDiskError(error));
      log(`${name} failed: ${failure.code} ${failure.message}`);
      this.reply(id, { error: failure });
    } finally {
      this.openRequests--;
    }
  }

  private reply(id: number, outcome: Pick<Reply, 'result' | 'error'>): void {
    const isSent = this.send({ v: PROTOCOL_VERSION, type: 'reply', id, ...outcome });
    if (!isSent) this.reply(id, { error: problem('internal', 'The answer is too large to send') });
  }

  private send(message: Message): boolean {
    const frame = encodeFrame(message);
    const fits = frame.length <= MAX_HOST_MESSAGE_BYTES;
    if (fits) this.output.write(frame);
    else log(`a ${message.type} of ${frame.length} bytes was not sent`);
    return fits;
  }
}

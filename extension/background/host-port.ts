import browser, { type Runtime } from 'webextension-polyfill';
import { messageOf, type Problem, problem } from '../../shared/errors';
import { HOST_NAME } from '../../shared/identity';
import { HostEvent, Message, type Outcome } from '../../shared/protocol/messages';
import { type AskBrowser, isQuestionName, QUESTIONS } from '../../shared/protocol/questions';
import { type Params, REQUESTS, type RequestName, type Result } from '../../shared/protocol/requests';
import { PROTOCOL_VERSION, protocolMismatch } from '../../shared/protocol/versions';

interface Listeners {
  answer: AskBrowser;
  onEvent(event: HostEvent): void;
  onClose(reason: Problem): void;
}

/** The native port. It opens on first use, which starts the host, and again after the host has gone. */
export class HostPort {
  private port: Runtime.Port | undefined;
  private lastId = 0;
  private readonly awaited = new Map<number, (outcome: Outcome<unknown>) => void>();

  constructor(private readonly listeners: Listeners) {}

  async request<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Outcome<Result<Name>>> {
    const wasOpen = Boolean(this.port);
    let outcome = await this.send(name, params);
    // An idle host may have been leaving just as we asked.
    if (wasOpen && outcome.error?.code === 'host.stopped') outcome = await this.send(name, params);
    if (outcome.error) return outcome;
    const parsed = REQUESTS[name].result.safeParse(outcome.result);
    return parsed.success ? { result: parsed.data as Result<Name> } : { error: problem('extension.outdated') };
  }

  private send(name: string, params: unknown): Promise<Outcome<unknown>> {
    const id = ++this.lastId;
    return new Promise((resolve) => {
      this.awaited.set(id, resolve);
      this.port ??= this.connect();
      this.post(this.port, { v: PROTOCOL_VERSION, type: 'request', id, name, params });
    });
  }

  private post(port: Runtime.Port, message: Message): void {
    try {
      port.postMessage(message);
    } catch (error) {
      this.closed(port, messageOf(error));
    }
  }

  private connect(): Runtime.Port {
    const port = browser.runtime.connectNative(HOST_NAME);
    port.onMessage.addListener((raw) => void this.receive(port, raw));
    port.onDisconnect.addListener(() =>
      this.closed(port, port.error?.message ?? browser.runtime.lastError?.message ?? ''),
    );
    return port;
  }

  private closed(port: Runtime.Port, why: string): void {
    if (this.port !== port) return;
    this.port = undefined;
    const error = problem(/not found|no such native|forbidden|permission/i.test(why) ? 'host.missing' : 'host.stopped');
    for (const resolve of this.awaited.values()) resolve({ error });
    this.awaited.clear();
    this.listeners.onClose(error);
  }

  private async receive(port: Runtime.Port, raw: unknown): Promise<void> {
    const message = Message.safeParse(raw).data;
    if (!message) return;
    const mismatch = protocolMismatch(PROTOCOL_VERSION, message.v);
    if (message.type === 'reply') {
      const error = mismatch ?? message.error;
      this.awaited.get(message.id)?.(error ? { error } : { result: message.result });
      this.awaited.delete(message.id);
    } else if (message.type === 'event') {
      const event = HostEvent.safeParse(message.event).data;
      if (event && !mismatch) this.listeners.onEvent(event);
    } else {
      this.post(port, {
        v: PROTOCOL_VERSION,
        type: 'reply',
        id: message.id,
        ...(await this.answer(message.name, message.params)),
      });
    }
  }

  private async answer(name: string, params: unknown): Promise<Outcome<unknown>> {
    const question = isQuestionName(name) ? QUESTIONS[name].params.safeParse(params).data : undefined;
    if (!question || !isQuestionName(name)) return { error: problem('request.invalid') };
    try {
      return { result: await this.listeners.answer(name, question) };
    } catch (error) {
      return { error: { code: 'token.unavailable', message: messageOf(error) } };
    }
  }
}

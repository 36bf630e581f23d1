import { z } from 'zod';
import { calls, type CallName } from '../../core/api/api.ts';
import { failureOf, type HostMessage, type Request } from '../../core/api/envelope.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { explainFileError } from '../../projects/files/file-faults.ts';
import { handlers } from '../handlers/handlers.ts';
import { JsonText, type CallContext } from './handler.ts';
import type { Session } from './session.ts';

const requestSchema: z.ZodType<Request> = z.union([
  z.strictObject({ id: z.int(), name: z.string(), input: z.unknown() }),
  z.strictObject({ cancel: z.int() }),
]);

function isCallName(name: string): name is CallName {
  return Object.hasOwn(calls, name);
}

function badCall(name: string, cause: string, path?: PropertyKey[]): InputError {
  const place = [name, ...(path?.length ? [path.join('.')] : [])].join(', ');
  const message = text(
    en`The request was refused (${place}): ${cause}.`,
    pt`O pedido foi recusado (${place}): ${cause}.`,
  );
  return new InputError({ code: 'bad-call', message });
}

function parseRequest(json: string): Request | undefined {
  try {
    return requestSchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** Checks each request of a window, hands it to its handler and sends back one reply. */
export class Dispatcher {
  readonly #session: Session;
  readonly #underWay = new Map<number, AbortController>();
  /** Until the page's first call shows that it is listening. */
  #waiting: (() => void)[] | undefined = [];

  constructor(session: Session) {
    this.#session = session;
  }

  get isListening(): boolean {
    return this.#waiting === undefined;
  }

  whenListening(action: () => void): void {
    if (this.#waiting) this.#waiting.push(action);
    else action();
  }

  /** A message with no id to answer to is dropped. */
  receive(json: string): void {
    const request = parseRequest(json);
    if (!request) return;
    if ('cancel' in request) this.#underWay.get(request.cancel)?.abort();
    else void this.#answer(request.id, request.name, request.input);
    for (const action of this.#waiting ?? []) action();
    this.#waiting = undefined;
  }

  /** The page is gone: its calls are cancelled, and their replies must not reach the page that follows it. */
  reset(): void {
    for (const controller of this.#underWay.values()) controller.abort();
    this.#underWay.clear();
    this.#waiting ??= [];
  }

  async #answer(id: number, name: string, input: unknown): Promise<void> {
    const controller = new AbortController();
    this.#underWay.set(id, controller);
    const isAwaited = (): boolean => this.#underWay.get(id) === controller;
    const sendText = (json: string): void => {
      if (isAwaited()) this.#session.window.send(json);
    };
    const send = (message: HostMessage): void => sendText(JSON.stringify(message));
    const progress = (value: unknown): void => send({ id, progress: value });
    try {
      const output = await this.#handle(name, input, {
        session: this.#session,
        signal: controller.signal,
        progress,
      });
      if (output instanceof JsonText) sendText(`{"id":${id},"output":${output.json}}`);
      else send({ id, output: output ?? null });
    } catch (error) {
      const failure = failureOf(explainFileError(error));
      if (failure.kind === 'defect' && process.env.SINTONIA_DEBUG) console.error(error);
      send({ id, failure });
    } finally {
      if (isAwaited()) this.#underWay.delete(id);
    }
  }

  #handle(name: string, input: unknown, context: CallContext<unknown>): unknown {
    if (!isCallName(name)) throw badCall(name, 'unknown call');
    const parsed = calls[name].input.safeParse(input);
    if (!parsed.success) throw badCall(name, parsed.error.issues[0].message, parsed.error.issues[0].path);
    // The input was checked by the schema of the same name, which the compiler cannot follow.
    return handlers[name](parsed.data as never, context);
  }
}

import type { Readable, Writable } from 'node:stream';
import type { z } from 'zod';
import { SolveError } from '../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../core/language/text.ts';

const LONGEST_LINE = 65_536;
const MOST_WAITING_LINES = 100_000;
const QUOTED_CHARACTERS = 120;
/** A wait is cut into spells this long, between which the run may be cancelled. */
const SPELL_MS = 100;

export function linkFault(code: string, message: Text): SolveError {
  return new SolveError({ code, message });
}

/** Lines of JSON to and from a controller, over any pair of streams. */
export class LineChannel {
  private readonly output: Writable;
  private readonly lines: string[] = [];
  private partial = '';
  private ending: Text | undefined;
  private wake = (): void => {};

  constructor(input: Readable, output: Writable) {
    this.output = output;
    const closed = (): void =>
      this.end(
        text(
          'The controller closed the link before the end.',
          'O controlador fechou a ligação antes do fim.',
        ),
      );
    input.setEncoding('utf8');
    input.on('data', (chunk: string) => this.take(chunk));
    for (const event of ['end', 'close', 'error']) input.on(event, closed);
    output.on('error', closed);
  }

  /** Nothing more will come, for this reason. Lines that have come can still be read. */
  end(reason: Text): void {
    this.ending ??= reason;
    this.wake();
  }

  send(message: object): void {
    if (this.output.writable) this.output.write(`${JSON.stringify(message)}\n`);
  }

  /** A line that has already come. */
  poll(): string | undefined {
    const line = this.lines.shift();
    if (line === undefined && this.ending) throw linkFault('controller-gone', this.ending);
    return line;
  }

  /** Waits for a line, and calls `waiting` now and then. Undefined when none comes in time. */
  async next(seconds: number, waiting: () => void): Promise<string | undefined> {
    const deadline = performance.now() + 1000 * seconds;
    for (let line = this.poll(); ; line = this.poll()) {
      if (line !== undefined || performance.now() > deadline) return line;
      const { promise, resolve } = Promise.withResolvers<undefined>();
      const timer = setTimeout(resolve, SPELL_MS);
      this.wake = () => resolve(undefined);
      await promise;
      clearTimeout(timer);
      waiting();
    }
  }

  private take(chunk: string): void {
    if (this.ending) return;
    const pieces = (this.partial + chunk).split('\n');
    this.partial = pieces.pop() ?? '';
    for (const piece of pieces) if (piece.trim() !== '') this.lines.push(piece);
    if (this.partial.length > LONGEST_LINE || this.lines.length > MOST_WAITING_LINES) {
      this.lines.length = 0;
      this.end(
        text(
          'The controller sends far more than one short line for each sample.',
          'O controlador envia muito mais que uma linha curta por amostra.',
        ),
      );
    }
    this.wake();
  }
}

function jsonOf(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** `example` shows the user what was expected. */
export function parseLine<Message>(line: string, schema: z.ZodType<Message>, example: string): Message {
  const parsed = schema.safeParse(jsonOf(line));
  if (parsed.success) return parsed.data;
  const quoted = line.trim().slice(0, QUOTED_CHARACTERS);
  throw linkFault(
    'bad-controller-message',
    text(
      en`The controller sent ${quoted} where a line like ${example} was expected. Anything else that it prints must go to standard error.`,
      pt`O controlador enviou ${quoted} onde se esperava uma linha como ${example}. Tudo o mais que ele imprimir deve ir para a saída de erro.`,
    ),
  );
}

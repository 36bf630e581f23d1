import type { CallProgress } from '../../core/api/call.ts';
import { failureOf, type Failure } from '../../core/api/envelope.ts';
import { describeFault, type Note } from '../../core/language/faults.ts';
import { say, text, type Language, type Text, type Words } from '../../core/language/text.ts';
import { explainFileError, systemCode } from '../../projects/files/file-faults.ts';
import { languageOf } from '../installation.ts';
import type { JobInput, JobName, JobOutput } from '../workers/jobs.ts';
import { WorkerPool } from '../workers/pool.ts';
import { printable } from './printable.ts';
import type { TextStyle } from './sections-as-text.ts';

export const exitCodes = { done: 0, unsolved: 1, badInput: 2, limitBroken: 3 } as const;

export interface Judgement {
  printed: string;
  notes: Note[];
  compliant?: boolean;
}

const labels = {
  error: text('error', 'erro'),
  warning: text('warning', 'aviso'),
  assumption: text('assumed', 'hipótese'),
};

/** Progress is shown only for work that takes longer than this; in a log, this far apart. */
const patienceMs = { terminal: 300, log: 5000 };

function exitCodeOf({ kind, faults }: Failure): number {
  const isAboutFile = kind === 'system' && faults.some(({ file }) => file !== undefined);
  return kind === 'input' || isAboutFile ? exitCodes.badInput : exitCodes.unsolved;
}

/** What a command works through. Results go to standard output, and all else to standard error. */
export class Terminal {
  readonly language: Language;
  readonly isLanguageChosen: boolean;
  #pool: WorkerPool | undefined;

  /** Without a `locale`, the system's applies. */
  constructor(locale?: string) {
    this.language = languageOf(locale ?? navigator.language);
    this.isLanguageChosen = locale !== undefined;
    process.stdout.on('error', (error) => {
      // A reader such as `head` may stop early, which is no failure.
      if (systemCode(error) !== 'EPIPE') this.fail(explainFileError(error, 'stdout'));
    });
    process.stderr.on('error', () => {});
  }

  say(words: Words): string {
    return say(words, this.language);
  }

  /** In characters. Lines are not broken for a pipe. */
  get width(): number {
    return process.stdout.isTTY && process.stdout.columns > 0 ? process.stdout.columns : Infinity;
  }

  get style(): TextStyle {
    return { language: this.language, width: this.width };
  }

  print(output: string | Uint8Array): void {
    process.stdout.write(output);
  }

  remark(words: Words): void {
    process.stderr.write(`${printable(this.say(words))}\n`);
  }

  warn(notes: readonly Note[]): void {
    for (const note of notes)
      this.remark(`${this.say(labels[note.level])}: ${this.say(describeFault(note))}`);
  }

  /** Ends a command that judges. With `check`, a broken limit sets the exit code, and `unjudged` is said if nothing was. */
  conclude({ printed, notes, compliant }: Judgement, check: boolean | undefined, unjudged: Text): void {
    const idle = { level: 'warning', code: 'nothing-to-check', message: unjudged } as const;
    this.warn(check && compliant === undefined ? [...notes, idle] : notes);
    this.print(printed);
    if (check && compliant === false) process.exitCode = exitCodes.limitBroken;
  }

  /** Reports any error, with no stack trace, and sets the exit code. */
  fail(error: unknown): void {
    const failure = failureOf(explainFileError(error));
    for (const fault of failure.faults)
      this.remark(`${this.say(labels.error)}: ${this.say(describeFault(fault))}`);
    if (process.env.SINTONIA_DEBUG) console.error(error);
    process.exitCode = exitCodeOf(failure);
  }

  /** Runs a job on a worker thread, showing its progress. */
  async job<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
    const { isTTY, columns } = process.stderr;
    const erase = isTTY ? '\r\x1b[K' : '';
    let quietUntil = performance.now() + (isTTY ? patienceMs.terminal : patienceMs.log);
    const progress = ({ fraction, label }: CallProgress): void => {
      if (performance.now() < quietUntil) return;
      const line = printable(`${Math.round(fraction * 100)} % ${this.say(label ?? '')}`.trim());
      process.stderr.write(isTTY ? erase + line.slice(0, (columns || 80) - 1) : `${line}\n`);
      if (!isTTY) quietUntil = performance.now() + patienceMs.log;
    };
    this.#pool ??= new WorkerPool();
    try {
      return await this.#pool.run(name, input, { progress });
    } finally {
      process.stderr.write(erase);
    }
  }

  async close(): Promise<void> {
    await this.#pool?.close();
  }
}

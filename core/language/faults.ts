import { both, en, pt, text, type Text } from './text.ts';

/** Where a fault lies: in a file, in a case, or both. Tables use it to mark the cell. */
export interface Place {
  file?: string;
  line?: number;
  /** Keys from the root of the case, such as `['lines', 3, 'to']`. */
  path?: (string | number)[];
  /** The id of the element that `path` leads into. */
  id?: string;
}

export interface Fault extends Place {
  /** A stable kebab-case name for programs, such as `unknown-reference`. */
  code: string;
  /** The cause and, where there is one, the likely cure. It does not repeat the place. */
  message: Text;
}

/** Something assumed on the user's behalf, or a warning. Notes are shown with the result and in the report. */
export interface Note extends Fault {
  level: 'assumption' | 'warning';
}

function describePlace({ file, line, path = [], id }: Place): Text[] {
  const parts: Text[] = [];
  if (file !== undefined) parts.push(both`${file}`);
  if (line !== undefined) parts.push(text(`line ${line}`, `linha ${line}`));
  if (path.length === 0) return parts;
  const keys = (steps: (string | number)[]): string =>
    steps
      .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
      .join('')
      .replace(/^\./, '');
  if (id === undefined) return [...parts, both`${keys(path)}`];
  parts.push(both`${path[0]} "${id}"`);
  const field = keys(path.slice(typeof path[1] === 'number' ? 2 : 1));
  if (field) parts.push(text(en`field ${field}`, pt`campo ${field}`));
  return parts;
}

/** The whole sentence: place, then cause. */
export function describeFault(fault: Fault): Text {
  const place = describePlace(fault);
  if (place.length === 0) return fault.message;
  return both`${place.reduce((all, part) => both`${all}, ${part}`)}: ${fault.message}`;
}

/** An error that the user can act on. It is shown without a stack trace. */
export abstract class FaultError extends Error {
  abstract readonly kind: 'input' | 'unsolved';
  readonly faults: Fault[];

  constructor(faults: Fault | Fault[]) {
    const all = [faults].flat();
    super(all.map((fault) => describeFault(fault).en).join('\n'));
    this.faults = all;
  }
}

/** The input is wrong. Carries every fault found, not only the first. */
export class InputError extends FaultError {
  override readonly name = 'InputError';
  readonly kind = 'input';
}

/** The input is well formed but has no solution. */
export class SolveError extends FaultError {
  override readonly name = 'SolveError';
  readonly kind = 'unsolved';
}

/** Undefined where the work finds no solution. */
export function unlessUnsolvable<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SolveError) return undefined;
    throw error;
  }
}

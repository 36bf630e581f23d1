import { FaultError, InputError, SolveError, type Fault } from '../language/faults.ts';
import { en, pt, text } from '../language/text.ts';

/** Both transports carry these messages as JSON text, in order. */
export type Request = { id: number; name: string; input: unknown } | { cancel: number };

export type HostMessage =
  | { id: number; output: unknown }
  | { id: number; failure: Failure }
  | { id: number; progress: unknown }
  | { event: string; data: unknown };

/** An error as data. `system` is the machine's doing, such as a full disk; `defect` is the program's. */
export interface Failure {
  kind: 'input' | 'unsolved' | 'system' | 'cancelled' | 'defect';
  faults: Fault[];
}

/** Carries any failure that is neither bad input nor a problem without a solution. */
export class HostError extends Error implements Failure {
  override readonly name = 'HostError';
  readonly kind: Failure['kind'];
  readonly faults: Fault[];

  constructor(kind: Failure['kind'], faults: Fault | Fault[]) {
    const all = [faults].flat();
    super(all.map((fault) => fault.message.en).join('\n'));
    this.kind = kind;
    this.faults = all;
  }
}

export function cancellation(): HostError {
  return new HostError('cancelled', { code: 'cancelled', message: text('Cancelled.', 'Cancelado.') });
}

/** What to tell the user about anything that was thrown. */
export function failureOf(error: unknown): Failure {
  if (error instanceof FaultError || error instanceof HostError)
    return { kind: error.kind, faults: error.faults };
  const cause = error instanceof Error ? error.message : String(error);
  const message = text(
    en`Sintonia met an error of its own (${cause}). Nothing that was saved is affected.`,
    pt`O Sintonia encontrou um erro interno (${cause}). Nada do que foi salvo foi afetado.`,
  );
  return { kind: 'defect', faults: [{ code: 'internal-error', message }] };
}

/** The error again, on the other side of a thread or a transport. */
export function errorOf({ kind, faults }: Failure): Error {
  if (kind === 'input') return new InputError(faults);
  return kind === 'unsolved' ? new SolveError(faults) : new HostError(kind, faults);
}

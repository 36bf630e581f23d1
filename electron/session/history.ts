import type { Words } from '../../core/language/text.ts';

/** Makes a change, all of it or none, and gives the change that takes it back. */
export type Change = () => Change;

interface Step {
  label: Words;
  /** The variant that the step is about. */
  variantId: string | undefined;
  change: Change;
}

const mostSteps = 1000;

/** A change that sets something to `wanted`; taking it back sets what `get` gave just before. */
export function setting<Value>(get: () => Value, set: (value: Value) => void, wanted: Value): Change {
  return () => {
    const before = get();
    set(wanted);
    return setting(get, set, before);
  };
}

/** Undo and redo, for as long as a project is open. */
export class History {
  readonly #steps = { undo: [] as Step[], redo: [] as Step[] };

  /** Remembers a change that was just made, by the change that takes it back. */
  record(label: Words, undo: Change, variantId?: string): void {
    this.#steps.undo.push({ label, variantId, change: undo });
    this.#steps.undo.splice(0, this.#steps.undo.length - mostSteps);
    this.#steps.redo.length = 0;
  }

  labelOf(direction: 'undo' | 'redo'): Words | null {
    return this.#steps[direction].at(-1)?.label ?? null;
  }

  /** A step that fails stays where it is, to be tried again. */
  take(direction: 'undo' | 'redo'): Step | undefined {
    const step = this.#steps[direction].at(-1);
    if (!step) return undefined;
    const back = step.change();
    this.#steps[direction].pop();
    this.#steps[direction === 'undo' ? 'redo' : 'undo'].push({ ...step, change: back });
    return step;
  }
}

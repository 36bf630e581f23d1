import { inject, type InjectionKey } from 'vue';
import type { Draft, Patch } from '../../core/api/patch.ts';
import type { Path } from '../../core/case/schema-walk.ts';
import { causeInLabels } from '../../core/editing/fault-words.ts';
import type { Field } from '../../core/editing/fields.ts';
import type { Fault } from '../../core/language/faults.ts';
import { en, pt, text, type Text, type Words } from '../../core/language/text.ts';
import { say } from '../language.ts';

/** What every field of one form shares. */
export interface FormContext {
  readonly draft: Draft;
  readonly faults: readonly Fault[];
  edit(patches: Patch[], label: Words): void;
}

export const formContext: InjectionKey<FormContext> = Symbol('form');

export function useForm(): FormContext {
  const context = inject(formContext);
  if (!context) throw new Error('A field must stand inside a SchemaForm.');
  return context;
}

/** The faults at `path` and below it. */
export function faultsWithin(faults: readonly Fault[], path: Readonly<Path>): Fault[] {
  return faults.filter((fault) => fault.path && path.every((step, depth) => fault.path?.[depth] === step));
}

export function sayCause(fault: Fault): string {
  return say(causeInLabels(fault));
}

export function changeLabel({ label }: Pick<Field, 'label'>): Text {
  return text(en`Change ${label}`, pt`Alterar ${label}`);
}

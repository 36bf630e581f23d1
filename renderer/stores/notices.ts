import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { failureOf } from '../../core/api/envelope.ts';
import type { ChosenFile } from '../../core/api/files.ts';
import type { Fault, Note } from '../../core/language/faults.ts';
import { en, pt, text, type Words } from '../../core/language/text.ts';
import { api } from '../api.ts';
import { say } from '../language.ts';

/** A passing word on something that went well. */
export interface Toast {
  message: Words;
  action?: { label: Words; run(): unknown };
}

/** Faults or notes that the user must see before going on. */
export interface Alert {
  title: Words;
  faults: (Fault | Note)[];
}

const toastMilliseconds = 7000;
const mostToasts = 3;

export const useNotices = defineStore('notices', () => {
  const toasts = shallowRef<Toast[]>([]);
  const alerts = shallowRef<Alert[]>([]);

  function dismiss(gone: Toast): void {
    toasts.value = toasts.value.filter((shown) => shown !== gone);
  }

  function toast(message: Words, action?: Toast['action']): Toast {
    const added = { message, action };
    const others = toasts.value.filter((shown) => say(shown.message) !== say(message));
    toasts.value = [...others, added].slice(-mostToasts);
    setTimeout(() => dismiss(added), toastMilliseconds);
    return added;
  }

  /** Says that a file was written and offers to open it. Takes the `null` of a declined dialog too. */
  function saved(file: ChosenFile | null | undefined): void {
    if (!file) return;
    toast(text(en`Saved ${file.name}`, pt`${file.name} foi salvo`), {
      label: text('Open', 'Abrir'),
      run: () => attempt(api.call('file/show', { file: file.handle })),
    });
  }

  function alert(title: Words, faults: Alert['faults']): void {
    const added = { title, faults };
    const repeated = alerts.value.some((shown) => JSON.stringify(shown) === JSON.stringify(added));
    if (faults.length > 0 && !repeated) alerts.value = [...alerts.value, added];
  }

  function fail(
    error: unknown,
    title: Words = text('That could not be done', 'Não foi possível concluir'),
  ): void {
    const { kind, faults } = failureOf(error);
    if (kind === 'defect') reportError(error);
    if (kind !== 'cancelled') alert(title, faults);
  }

  function acknowledge(): void {
    alerts.value = alerts.value.slice(1);
  }

  return { toasts, alerts, toast, dismiss, saved, alert, fail, acknowledge };
});

/** Awaits a call. If it fails, the user is shown why and the answer is `undefined`. */
export async function attempt<Output>(work: Promise<Output>, title?: Words): Promise<Output | undefined> {
  try {
    return await work;
  } catch (error) {
    useNotices().fail(error, title);
    return undefined;
  }
}

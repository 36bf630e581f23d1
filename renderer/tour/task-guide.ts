import { onScopeDispose, ref, watch } from 'vue';
import type { TourTask } from './steps.ts';

const lookMilliseconds = 120;

/**
 * Rings the button that a task needs next, notices when the task is done, and presses the buttons on request.
 * Screens load and dialogs open in their own time, so it looks at the page at short intervals.
 */
export function useTaskGuide(task: () => TourTask | undefined) {
  const done = ref(false);
  /** How many of the buttons have been pressed for the user; `undefined` until they ask. */
  const pressed = ref<number>();
  let ringed: HTMLElement | undefined;

  function ring(button?: HTMLElement): void {
    if (button === ringed) return;
    ringed?.removeAttribute('data-ringed');
    button?.setAttribute('data-ringed', '');
    button?.scrollIntoView({ block: 'nearest' });
    ringed = button;
  }

  function look(): void {
    const now = task();
    done.value ||= now?.isDone() ?? false;
    if (!now || done.value) return ring();
    const buttons = now.buttons.map((selector) => document.querySelector<HTMLElement>(`${selector}:enabled`));
    const next = buttons.findLastIndex((button) => button !== null);
    ring(buttons[next] ?? undefined);
    if (pressed.value === undefined || next < pressed.value) return;
    pressed.value = next + 1;
    ringed?.click();
  }

  watch(task, () => {
    done.value = false;
    pressed.value = undefined;
  });

  const looking = setInterval(look, lookMilliseconds);
  onScopeDispose(() => {
    clearInterval(looking);
    ring();
  });

  return { done, pressed, doForUser: () => (pressed.value = 0) };
}

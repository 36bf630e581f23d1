import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Place } from '../../core/language/faults.ts';

export const useNavigation = defineStore('navigation', () => {
  const screenId = ref('results');
  /** What the screen was asked to show, such as a study's id or a page of the manual. */
  const subject = ref<string>();
  /** The place that a fault points at. It is a new object at each request; the screen that shows it clears it. */
  const revealed = shallowRef<Place>();

  /** The study that the Studies screen shows: by place and not by id, so that it stays open when renamed. */
  const studyPosition = ref(0);

  let previous: { id: string; about?: string } = { id: screenId.value };

  function go(id: string, about?: string): void {
    if (id !== screenId.value) previous = { id: screenId.value, about: subject.value };
    screenId.value = id;
    subject.value = about;
  }

  function back(): void {
    go(previous.id, previous.about);
  }

  /** The shell follows this to the screen that can show the place. */
  function reveal({ path, id }: Place): void {
    revealed.value = { path, id };
  }

  return { screenId, subject, revealed, studyPosition, go, back, reveal };
});

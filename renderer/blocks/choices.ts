import { inject, provide, reactive, ref, type InjectionKey } from 'vue';

function createChoices() {
  /** The option that the user took, by choice id. */
  const chosen = reactive(new Map<string, string>());
  /** The choices that the last click on a chart made, which then bring themselves into view. */
  const clicked = ref<string[]>([]);

  function chooseByClick(choose: Record<string, unknown>): void {
    for (const [id, value] of Object.entries(choose)) chosen.set(id, String(value));
    clicked.value = Object.keys(choose);
  }
  return { chosen, clicked, chooseByClick };
}

type Choices = ReturnType<typeof createChoices>;
const key: InjectionKey<Choices> = Symbol('choices');

/** The choices of the presentation that the calling component is in, or of a new one that starts there. */
export function useChoices(): Choices {
  const choices = inject(key, createChoices, true);
  provide(key, choices);
  return choices;
}

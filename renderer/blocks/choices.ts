import { inject, provide, reactive, ref, type InjectionKey } from 'vue';
import type { Choice } from '../../core/presentation/blocks.ts';

function createChoices() {
  /** The option that the user took, by choice id. */
  const chosen = reactive(new Map<string, string>());
  /** The choices that the last click on a chart made, which then bring themselves into view. */
  const clicked = ref<string[]>([]);

  function chooseByClick(choose: Record<string, unknown>): void {
    for (const [id, value] of Object.entries(choose)) chosen.set(id, String(value));
    clicked.value = Object.keys(choose);
  }

  /** The option to show: the user's if the choice has it, or else the first that paper shows. */
  function positionIn({ id, options, printed }: Choice): number {
    const positions = [chosen.get(id), printed.at(0)].map((wanted) =>
      options.findIndex(({ value }) => value === wanted),
    );
    return positions.find((found) => found >= 0) ?? 0;
  }
  return { chosen, clicked, chooseByClick, positionIn };
}

type Choices = ReturnType<typeof createChoices>;
const key: InjectionKey<Choices> = Symbol('choices');

/** The choices of the presentation that the calling component is in, or of a new one that starts there. */
export function useChoices(): Choices {
  const choices = inject(key, createChoices, true);
  provide(key, choices);
  return choices;
}

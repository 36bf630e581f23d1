import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { MOST_COMPARED } from '../../core/comparison/compare.ts';
import { useProject } from '../stores/project.ts';

/** The variants to compare. The first is the reference that the others are measured against. */
export const useSelection = defineStore('comparison', () => {
  const project = useProject();
  const picked = ref<{ projectId?: string; ids: string[] }>();

  /** Until the user picks, the first few. */
  const variants = computed(() => {
    if (!picked.value || picked.value.projectId !== project.summary?.id)
      return project.variants.slice(0, MOST_COMPARED);
    return picked.value.ids.flatMap((id) => project.variants.find((variant) => variant.id === id) ?? []);
  });
  const ids = computed(() => variants.value.map(({ id }) => id));

  function pick(chosen: string[]): void {
    picked.value = { projectId: project.summary?.id, ids: chosen };
  }

  /** With no room left, the newcomer takes the last place. */
  function include(id: string, included: boolean): void {
    if (included === ids.value.includes(id)) return;
    pick(
      included ? [...ids.value.slice(0, MOST_COMPARED - 1), id] : ids.value.filter((other) => other !== id),
    );
  }

  function takeAsReference(id: string): void {
    pick([id, ...ids.value.filter((other) => other !== id).slice(1 - MOST_COMPARED)]);
  }

  return { variants, ids, include, takeAsReference };
});

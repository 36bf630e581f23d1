import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { ProjectSummary } from '../../core/api/project.ts';
import type { VariantSummary } from '../../core/api/variant.ts';
import { en, pt, text, type Words } from '../../core/language/text.ts';
import { api } from '../api.ts';
import { useNavigation } from './navigation.ts';
import { attempt, useNotices } from './notices.ts';

/** The open project, and which of its variants the screens show. */
export const useProject = defineStore('project', () => {
  const summary = shallowRef<ProjectSummary | null>(null);
  const connected = ref(true);
  const chosenId = ref<string>();

  const variants = computed(() => summary.value?.variants ?? []);
  const current = computed<VariantSummary | undefined>(
    () => variants.value.find(({ id }) => id === chosenId.value) ?? variants.value.at(0),
  );

  function adopt(changed: ProjectSummary | null): void {
    if (changed?.id !== summary.value?.id) chosenId.value = undefined;
    summary.value = changed;
  }
  api.on('project/changed', adopt);

  async function load(): Promise<void> {
    adopt(await api.call('project/get', {}));
  }
  api.on('connection/changed', (connection) => {
    connected.value = connection.connected;
    if (connection.connected) void attempt(load());
  });

  function select(variantId: string): void {
    chosenId.value = variantId;
  }

  async function step(direction: 'undo' | 'redo'): Promise<void> {
    const done = await attempt(api.call(`project/${direction}`, {}));
    if (done?.variantId) select(done.variantId);
  }

  /** Tells of the step just taken, with a way back that lasts until the next change. */
  function offerUndo(message: Words): void {
    const notices = useNotices();
    const offer = notices.toast(message, { label: text('Undo', 'Desfazer'), run: () => step('undo') });
    const history = () =>
      JSON.stringify([summary.value?.undo, variants.value.map(({ id, revision }) => [id, revision])]);
    watch(history, () => notices.dismiss(offer), { once: true });
  }

  /** Copies a variant, the current one by default, and moves to the copy. */
  async function duplicate(variantId = current.value?.id): Promise<void> {
    const copy = variantId && (await attempt(api.call('variant/duplicate', { variantId })));
    if (!copy) return;
    select(copy.variantId);
    const name = current.value?.name ?? '';
    useNotices().toast(
      text(en`You are now working on “${name}”`, pt`Agora você está trabalhando em “${name}”`),
      { label: text('Rename', 'Renomear'), run: () => useNavigation().go('variants', copy.variantId) },
    );
  }

  /** Keeps a case as a new variant, and offers to go to it. Gives its id. */
  async function addVariant(name: string, draft: object, annotation?: string): Promise<string | undefined> {
    const created = await attempt(
      api.call('variant/create', { name: name.slice(0, 200), draft, annotation }),
    );
    if (!created) return undefined;
    const given = variants.value.find(({ id }) => id === created.variantId)?.name ?? name;
    const offer = useNotices().toast(
      text(en`Saved as the variant “${given}”`, pt`Salvo como a variante “${given}”`),
      {
        label: text('Switch to it', 'Ir para ela'),
        run: () => select(created.variantId),
      },
    );
    watch(chosenId, () => useNotices().dismiss(offer), { once: true });
    return created.variantId;
  }

  return { summary, connected, variants, current, load, select, step, offerUndo, duplicate, addVariant };
});

import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { applyPatches, type Draft, type Patch } from '../../core/api/patch.ts';
import type { VariantContent } from '../../core/api/variant.ts';
import { checkCase, parseCase } from '../../core/case/parse.ts';
import { isRecord } from '../../core/case/schema-walk.ts';
import { InputError, type Fault } from '../../core/language/faults.ts';
import { text, type Words } from '../../core/language/text.ts';
import { api } from '../api.ts';
import { attempt } from './notices.ts';
import { useProject } from './project.ts';

/** Past this many buses, checking a draft would hold up the window, so the host does it. */
const mostBusesCheckedHere = 500;

const notSaved = text('The edit was not saved', 'A edição não foi salva');

/** A study of the draft as it stands, faults and all. */
export interface DraftStudy {
  id: string;
  kind: string;
  /** In the draft's `studies`. */
  index: number;
  settings: Record<string, unknown>;
}

/** The case of the variant that the screens show. */
export const useVariant = defineStore('variant', () => {
  const project = useProject();
  const content = shallowRef<VariantContent & { id: string; projectId?: string }>();

  /** While another variant of the project loads, everything here is still the previous one's. */
  const loaded = computed(() =>
    content.value?.projectId === project.summary?.id ? content.value : undefined,
  );
  const id = computed(() => loaded.value?.id);
  const draft = computed<Draft>(() => loaded.value?.draft ?? {});
  const revision = computed(() => loaded.value?.revision ?? 0);
  const busCount = computed(() => (Array.isArray(draft.value.buses) ? draft.value.buses.length : 0));

  const studies = computed<DraftStudy[]>(() =>
    (Array.isArray(draft.value.studies) ? draft.value.studies : []).flatMap((settings: unknown, index) =>
      isRecord(settings) ? { id: String(settings.id), kind: String(settings.kind), index, settings } : [],
    ),
  );

  /** The one that Results shows. A case without one still has a plain harmonic study. */
  const harmonicStudy = computed(() => studies.value.find(({ kind }) => kind === 'harmonics'));

  async function load(): Promise<void> {
    const [projectId, variantId] = [project.summary?.id, project.current?.id];
    if (variantId === undefined) return void (content.value = undefined);
    const fetched = await attempt(api.call('variant/get', { variantId }));
    if (fetched && project.summary?.id === projectId && project.current?.id === variantId)
      content.value = { ...fetched, id: variantId, projectId };
  }

  watch(
    () => project.current,
    (current) => {
      if (!current || current.id !== id.value || current.revision !== revision.value) void load();
    },
    { immediate: true },
  );

  api.on('variant/edited', (edited) => {
    const before = loaded.value;
    if (before?.id !== edited.variantId || edited.revision !== before.revision + 1) return;
    content.value = {
      ...before,
      draft: applyPatches(before.draft, edited.patches).draft,
      revision: edited.revision,
    };
  });

  const faultsFoundHere = computed(() => checkCase(draft.value));
  const faultsFromHost = shallowRef<{ variantId: string; faults: Fault[] }>();
  const large = computed(() => busCount.value > mostBusesCheckedHere);

  watch(draft, async (checking) => {
    const variantId = id.value;
    if (!large.value || variantId === undefined) return;
    const found = await attempt(api.call('variant/check', { variantId }));
    if (found && draft.value === checking) faultsFromHost.value = { variantId, faults: found.faults };
  });

  const faults = computed<Fault[]>(() => {
    if (!large.value) return faultsFoundHere.value;
    return faultsFromHost.value && faultsFromHost.value.variantId === id.value
      ? faultsFromHost.value.faults
      : [];
  });

  function faultsOfStudy(index?: number): Fault[] {
    return faults.value.filter(({ path }) => path?.[0] === 'studies' && path[1] === index);
  }

  /** The faults that keep a study from running, by default the harmonic study: the network's, and its own. */
  function faultsBlocking(studyId = harmonicStudy.value?.id): Fault[] {
    const own = faultsOfStudy(studies.value.find((study) => study.id === studyId)?.index);
    return [...faults.value.filter(({ path }) => path?.[0] !== 'studies'), ...own];
  }

  /**
   * The checked case, without any study that has faults, or `undefined` while the network has some. It is worked
   * out only when something reads it.
   */
  const source = computed(() => {
    const sound = studies.value.filter(({ index }) => faultsOfStudy(index).length === 0);
    const usable = { ...draft.value, studies: sound.map(({ settings }) => settings) };
    try {
      return parseCase(usable);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });

  let lastEdit = Promise.resolve(true);

  /**
   * One step of undo. Edits go in order, so patches given as a function see the draft after every earlier edit.
   * Gives whether it was saved; if not, the user has been told why.
   */
  function edit(patches: Patch[] | ((draft: Draft) => Patch[]), label?: Words): Promise<boolean> {
    const variantId = id.value;
    const send = async (): Promise<true> => {
      if (variantId === undefined) return true;
      const base =
        Array.isArray(patches) || variantId === id.value
          ? draft.value
          : (await api.call('variant/get', { variantId })).draft;
      const steps = Array.isArray(patches) ? patches : patches(base);
      if (steps.length > 0) await api.call('variant/edit', { variantId, patches: steps, label });
      return true;
    };
    lastEdit = lastEdit.then(async () => (await attempt(send(), notSaved)) ?? false);
    return lastEdit;
  }

  /** Resolves once every edit made so far has been answered. */
  const settled = (): Promise<unknown> => lastEdit;

  return {
    id,
    draft,
    revision,
    busCount,
    studies,
    harmonicStudy,
    faults,
    faultsBlocking,
    source,
    edit,
    settled,
  };
});

import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { failureOf, type Failure } from '../../../core/api/envelope.ts';
import type { StudyRun } from '../../../core/api/study.ts';
import type { FilterDesign } from '../../../core/elements/filter.ts';
import { en, pt, text } from '../../../core/language/text.ts';
import { designSettings, type DesignSettings } from '../../../core/studies/passive/designer/settings.ts';
import { judgedAs } from '../../../core/studies/passive/survey.ts';
import { api } from '../../api.ts';
import { attempt } from '../../stores/notices.ts';
import { useProject } from '../../stores/project.ts';
import { useVariant } from '../../stores/variant.ts';
import { duplicateStudy } from '../../studies/study-edits.ts';

type Design = DesignSettings & { kind: 'filter-design' };

const suggestionSchema = designSettings.omit({ id: true });

export const isDamped = (kind: FilterDesign['kind']): boolean => kind === 'high-pass' || kind === 'c-type';

/** A 7 % reactor. */
const DETUNED_ORDER = 3.78;

/** The filter being tried in the designer. It is in no variant until it is kept. */
export const useDesign = defineStore('filter-design', () => {
  const project = useProject();
  const variant = useVariant();
  const design = shallowRef<Design>();
  /** The study that it was opened from or kept as. */
  const studyId = ref<string>();
  const run = shallowRef<StudyRun>();
  const failure = shallowRef<Failure>();
  /** The middle of the slider of kvar, which stays put while the slider moves. */
  const usualKvar = ref(100);

  const study = computed(() =>
    variant.studies.find(({ id, kind }) => id === studyId.value && kind === 'filter-design'),
  );
  /** A design of its own follows the standard of the harmonic study. */
  const settings = computed(() => {
    if (!design.value || !variant.source || study.value) return design.value;
    const { standard, limits, pcc, ...own } = design.value;
    return { ...own, ...judgedAs(variant.source) };
  });

  function begin(next: Design | undefined, from?: string): void {
    design.value = next;
    studyId.value = from;
    usualKvar.value = next?.filter.kvar ?? usualKvar.value;
  }

  watch(
    () => project.summary?.id,
    () => {
      begin(undefined);
      run.value = failure.value = undefined;
    },
  );

  /** The host surveys the network for it. Nothing comes of it if another variant is shown meanwhile. */
  async function suggestion(bus?: string): Promise<Design | undefined> {
    const variantId = variant.id;
    if (variantId === undefined) return undefined;
    const suggested = await attempt(api.call('study/suggest', { variantId, kind: 'filter-design', bus }));
    return suggested && variantId === variant.id ? suggestionSchema.parse(suggested) : undefined;
  }

  const fits = computed(() => variant.source?.buses.some(({ id }) => id === design.value?.bus) ?? false);

  /** Starts from a suggestion, unless the design in hand still fits the network. */
  async function ensure(): Promise<void> {
    if (!variant.source || fits.value) return;
    begin(undefined);
    run.value = failure.value = undefined;
    const suggested = await suggestion();
    if (!fits.value) begin(suggested);
  }

  function open(id: string): void {
    const found = variant.source?.studies.find((candidate) => candidate.id === id);
    if (found?.kind === 'filter-design') begin(found, id);
  }

  function change(changes: Partial<Design>): void {
    design.value &&= { ...design.value, ...changes };
  }

  function changeFilter(changes: Partial<FilterDesign>): void {
    if (design.value) change({ filter: { ...design.value.filter, ...changes } });
  }

  /** At another voltage the size starts afresh. */
  async function moveTo(bus: string): Promise<void> {
    const kvOf = (id?: string) => variant.source?.buses.find((candidate) => candidate.id === id)?.kv;
    const resized = kvOf(bus) === kvOf(design.value?.bus) ? undefined : await suggestion(bus);
    if (resized) {
      usualKvar.value = resized.filter.kvar;
      changeFilter({ kvar: resized.filter.kvar });
    }
    change({ bus });
  }

  /** The quality factor divides the resistance of a sharp filter and multiplies that of a damped one. */
  function changeKind(kind: FilterDesign['kind']): void {
    if (!design.value) return;
    if (isDamped(kind) !== isDamped(design.value.filter.kind))
      changeFilter({ quality: isDamped(kind) ? 2 : 40 });
    changeFilter(kind === 'detuned' ? { kind, tunedOrder: DETUNED_ORDER } : { kind });
  }

  let previewing = false;
  let wanted = false;

  /** One preview runs at a time. Whatever changes meanwhile is taken up by the next, so a drag never queues. */
  async function preview(): Promise<void> {
    wanted = true;
    if (previewing) return;
    previewing = true;
    while (wanted && settings.value && variant.id !== undefined) {
      wanted = false;
      try {
        run.value = await api.call('study/preview', {
          on: variant.id,
          settings: { ...settings.value, id: 'designer' },
        });
        failure.value = undefined;
      } catch (error) {
        failure.value = failureOf(error);
      }
    }
    previewing = false;
  }

  /** Writes the design into the variant as a study, and gives the study's id. */
  async function keep(): Promise<string | undefined> {
    const [kept, value] = [study.value, settings.value];
    if (!value) return undefined;
    if (!kept) {
      const id = await duplicateStudy({ id: 'filter-design', settings: value });
      if (id !== undefined) begin(value, id);
      return id;
    }
    const label = text(en`Change the study “${kept.id}”`, pt`Alterar o estudo “${kept.id}”`);
    const saved = await variant.edit(
      [{ op: 'set', path: ['studies', kept.index], value: { ...value, id: kept.id } }],
      label,
    );
    return saved ? kept.id : undefined;
  }

  return {
    settings,
    study,
    run,
    failure,
    usualKvar,
    ensure,
    open,
    change,
    changeFilter,
    changeKind,
    moveTo,
    preview,
    keep,
  };
});

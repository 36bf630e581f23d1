import { defineStore } from 'pinia';
import { computed, reactive, shallowRef, watch } from 'vue';
import type { CallProgress } from '../../core/api/call.ts';
import { failureOf } from '../../core/api/envelope.ts';
import type { ChosenFile } from '../../core/api/files.ts';
import type { ProjectDetails } from '../../core/api/project.ts';
import type { VariantSummary } from '../../core/api/variant.ts';
import { MOST_COMPARED } from '../../core/comparison/compare.ts';
import type { Fault } from '../../core/language/faults.ts';
import { reportOptionsSchema, type ReportOptions } from '../../core/presentation/report-options.ts';
import { api } from '../api.ts';
import { useNavigation } from '../stores/navigation.ts';
import { attempt, useNotices } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';

/** What the report will hold. It outlives its screen, so the PDF is written while the user works on. */
export const useReport = defineStore('report', () => {
  const project = useProject();
  /** The user's ticks, by variant or by variant and study. What has none follows the default. */
  const ticks = reactive(new Map<string, boolean>());
  const leadingId = shallowRef<string>();
  const writing = shallowRef<{ progress: CallProgress; cancel(): void }>();
  const written = shallowRef<ChosenFile>();
  const faults = shallowRef<Fault[]>([]);

  watch(
    () => project.summary?.id,
    () => {
      ticks.clear();
      written.value = undefined;
      faults.value = [];
    },
  );

  const options = computed<ReportOptions>(
    () => reportOptionsSchema.safeParse(project.summary?.details.report).data ?? {},
  );

  let lastChange: Promise<unknown> = Promise.resolve();

  /** Changes go in order, so that each sees the one before, and the PDF sees them all. */
  function describe(changes: () => Partial<ProjectDetails>): Promise<unknown> {
    lastChange = lastChange.then(() => attempt(api.call('project/describe', changes())));
    return lastChange;
  }

  function configure(changes: () => ReportOptions): Promise<unknown> {
    return describe(() => ({ report: { ...options.value, ...changes() } }));
  }

  const keyOf = (variant: VariantSummary, studyId?: string): string => JSON.stringify([variant.id, studyId]);

  /** By default: the first few variants, each with its harmonic study and the other results that are current. */
  function includes(variant: VariantSummary, studyId?: string): boolean {
    const byDefault =
      studyId === undefined
        ? project.variants.indexOf(variant) < MOST_COMPARED
        : studyId === variant.harmonicStudyId ||
          variant.results.some((result) => result.studyId === studyId && !result.stale);
    return ticks.get(keyOf(variant, studyId)) ?? byDefault;
  }

  function include(included: boolean, variant: VariantSummary, studyId?: string): void {
    ticks.set(keyOf(variant, studyId), included);
  }

  function studyIdsOf(variant: VariantSummary): string[] {
    return [...new Set([variant.harmonicStudyId, ...variant.results.map(({ studyId }) => studyId)])];
  }

  /** Takes just these variants. The comparison is measured against the first. */
  function takeVariants(ids: string[]): void {
    for (const variant of project.variants) include(ids.includes(variant.id), variant);
    leadingId.value = ids.at(0);
  }

  const variants = computed(() =>
    project.variants.toSorted((a, b) => Number(b.id === leadingId.value) - Number(a.id === leadingId.value)),
  );

  const contents = computed(() =>
    variants.value
      .filter((variant) => includes(variant))
      .map((variant) => ({
        variantId: variant.id,
        studyIds: studyIdsOf(variant).filter((id) => includes(variant, id)),
      })),
  );

  async function write(): Promise<void> {
    if (writing.value || contents.value.length === 0) return;
    await lastChange;
    const { done, cancel } = api.start(
      'report/write',
      { variants: contents.value },
      (progress) => (writing.value = { progress, cancel }),
    );
    writing.value = { progress: { fraction: 0 }, cancel };
    written.value = undefined;
    faults.value = [];
    try {
      written.value = (await done) ?? undefined;
      if (useNavigation().screenId !== 'report') useNotices().saved(written.value);
    } catch (error) {
      const failure = failureOf(error);
      if (failure.kind !== 'cancelled') faults.value = failure.faults;
    } finally {
      writing.value = undefined;
    }
  }

  return {
    options,
    variants,
    contents,
    takeVariants,
    writing,
    written,
    faults,
    describe,
    configure,
    includes,
    include,
    studyIdsOf,
    write,
  };
});

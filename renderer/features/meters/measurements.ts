import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { namesIn } from '../../../core/editing/references.ts';
import { text } from '../../../core/language/text.ts';
import type { Measurement, MeasurementHeading } from '../../../core/measurements/assessment.ts';
import {
  waveformSpectra,
  type MeasuredSpectrum,
  type Snapshot,
} from '../../../core/measurements/measured-spectrum.ts';
import { SAMPLE_BUSES } from '../../../core/measurements/sample-buses.ts';
import type { MeasurementSettings } from '../../../core/measurements/settings.ts';
import { api } from '../../api.ts';
import { attempt } from '../../stores/notices.ts';
import { useProject } from '../../stores/project.ts';
import { useVariant } from '../../stores/variant.ts';

/** The measurements of the open project, kept current through imports, edits and undo. */
export const useMeasurements = defineStore('measurements', () => {
  const project = useProject();
  const variant = useVariant();
  const all = shallowRef<Measurement[]>([]);
  const loaded = ref(false);
  const chosenId = ref<string>();
  const updating = shallowReactive(new Set<string>());
  const chosen = computed(() => all.value.find(({ id }) => id === chosenId.value) ?? all.value.at(0));
  let latest = 0;

  function fetched(heading: MeasurementHeading): Measurement | Promise<Measurement> {
    const known = all.value.find(
      ({ assessment: _, ...other }) => JSON.stringify(other) === JSON.stringify(heading),
    );
    return known ?? api.call('measurement/get', { measurementId: heading.id });
  }

  async function load(): Promise<void> {
    const asked = ++latest;
    const read = async (): Promise<Measurement[]> =>
      project.summary ? Promise.all((await api.call('measurement/list', {})).map(fetched)) : [];
    const found = await attempt(
      read().catch((error: unknown) => (asked === latest ? Promise.reject(error) : [])),
    );
    if (asked !== latest) return;
    if (found?.length !== all.value.length || found.some((one, at) => one !== all.value[at]))
      all.value = found ?? [];
    loaded.value = true;
  }
  watch(() => project.summary, load, { immediate: true });

  /** A bus brings its own nominal voltage, unless the user has typed another. */
  function withBusVoltage(
    settings: MeasurementSettings,
    before: MeasurementSettings = {},
  ): MeasurementSettings {
    const voltsOf = (bus?: string): number | undefined => {
      const kv = variant.source?.buses.find(({ id }) => id === bus)?.kv;
      return kv && Number((1000 * kv).toPrecision(9));
    };
    const follows =
      settings.bus !== before.bus && [undefined, voltsOf(before.bus)].includes(settings.nominalVolts);
    return follows ? { ...settings, nominalVolts: voltsOf(settings.bus) } : settings;
  }

  let lastUpdate: Promise<unknown> = Promise.resolve();

  /** Changes go in order, so that each starts from the settings that the one before left. */
  function changeSettings(
    measurementId: string,
    change: (settings: MeasurementSettings) => MeasurementSettings,
  ): Promise<unknown> {
    const send = async (): Promise<void> => {
      const before = all.value.find(({ id }) => id === measurementId)?.settings ?? {};
      updating.add(measurementId);
      try {
        await api.call('measurement/update', {
          measurementId,
          settings: withBusVoltage(change(before), before),
        });
        await load();
      } finally {
        updating.delete(measurementId);
      }
    };
    return (lastUpdate = lastUpdate.then(() => attempt(send())));
  }

  async function remove({ id, name }: Measurement): Promise<void> {
    if ((await attempt(api.call('measurement/remove', { measurementId: id }))) === undefined) return;
    project.offerUndo(text(`Removed “${name}”`, `“${name}” foi removida`));
  }

  const offersSamples = computed(
    () =>
      all.value.length === 0 && SAMPLE_BUSES.every((bus) => namesIn(variant.draft, 'buses').includes(bus)),
  );
  let addingSamples: Promise<unknown> | undefined;

  /** Adds the example's simulated recordings, if this is the example and it has no measurements yet. */
  function addSamples(): Promise<unknown> {
    const add = async (): Promise<void> => {
      await load();
      if (offersSamples.value) await attempt(api.call('measurement/addSamples', {}));
      await load();
      addingSamples = undefined;
    };
    return (addingSamples ??= add());
  }

  return {
    offersSamples,
    addSamples,
    all,
    loaded,
    chosenId,
    chosen,
    updating,
    load,
    withBusVoltage,
    changeSettings,
    remove,
  };
});

/** Of its trends where they have orders, and else of its first waveform. */
export async function spectraOf(
  { id, assessment }: Measurement,
  snapshot: Snapshot,
): Promise<{ time?: number; spectra: MeasuredSpectrum[] }> {
  if (!hasOrderTrends({ assessment })) return { spectra: waveformSpectra(assessment.waveforms, 0) };
  return api.call('measurement/spectra', { measurementId: id, snapshot });
}

export function hasOrderTrends({ assessment }: Pick<Measurement, 'assessment'>): boolean {
  return assessment.trends.some(({ harmonics }) => harmonics.length > 0);
}

export function hasSpectrum({ assessment }: Measurement, wanted: MeasuredSpectrum['quantity']): boolean {
  const channels = hasOrderTrends({ assessment })
    ? assessment.trends
    : waveformSpectra(assessment.waveforms, 0);
  return channels.some(({ quantity, harmonics }) => quantity === wanted && harmonics.length > 0);
}

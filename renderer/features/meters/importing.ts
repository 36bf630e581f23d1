import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { z } from 'zod';
import type { CallProgress } from '../../../core/api/call.ts';
import { failureOf } from '../../../core/api/envelope.ts';
import type { ChosenFile } from '../../../core/api/files.ts';
import type { MeterFile, MeterPreview } from '../../../core/api/measurement.ts';
import type { Fault } from '../../../core/language/faults.ts';
import { readOptionsSchema, type ReadOptions } from '../../../core/measurements/read-options.ts';
import { DEFAULT_STANDARD } from '../../../core/standards/standards.ts';
import { api } from '../../api.ts';
import { attempt } from '../../stores/notices.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import { useVariant } from '../../stores/variant.ts';
import { useMeasurements } from './measurements.ts';

/** The file whose reading the user is looking over. */
export interface Review extends MeterFile {
  /** Of the table as it reads with no options, by which its mapping is remembered. */
  signature?: string;
  options: ReadOptions;
  /** The options came from an earlier file with the same columns. */
  recalled: boolean;
  preview?: MeterPreview;
  faults: Fault[];
}

const MOST_REMEMBERED = 40;

const stemOf = ({ name }: ChosenFile): string =>
  name
    .replace(/\.[^.]+$/, '')
    .trim()
    .slice(0, 200) || name;

/** The bus that a file is named after, as in "Main 2024-03.csv"; the longest name if several fit. */
function busNamedIn(file: ChosenFile, buses: string[]): string | undefined {
  const spaced = (name: string): string =>
    ` ${name
      .toLowerCase()
      .replace(/[^\p{L}\d]+/gu, ' ')
      .trim()} `;
  const stem = spaced(stemOf(file));
  // A bare number in a name is more often a date or a serial number than a bus.
  const fits = (bus: string): boolean =>
    /\p{L}/u.test(bus)
      ? stem.includes(spaced(bus))
      : new RegExp(` (bus|barra) ?${spaced(bus).trimStart()}`).test(stem);
  return buses.filter(fits).sort((a, b) => b.length - a.length)[0];
}

/** Takes meter files through preview and import, one after another. */
export const useImporting = defineStore('meter-import', () => {
  const measurements = useMeasurements();
  const variant = useVariant();
  const mappings = useRemembered('meterMappings', z.record(z.string(), readOptionsSchema), {});
  const waiting = shallowRef<MeterFile[]>([]);
  const review = shallowRef<Review>();
  const running = shallowRef<CallProgress & { name: string; cancel(): void }>();
  /** Mappings confirmed for this batch: its other files with the same columns need no second look. */
  const confirmed = new Map<string, ReadOptions>();
  let busy = false;

  async function previewed(subject: Review): Promise<Review> {
    try {
      const preview = await api.call('measurement/preview', {
        file: subject.file.handle,
        options: subject.options,
      });
      return { ...subject, preview, faults: [] };
    } catch (error) {
      return { ...subject, preview: undefined, faults: failureOf(error).faults };
    }
  }

  /** Gives the faults if the file was refused. */
  async function read({ file, dataFile, options }: Review): Promise<Fault[] | undefined> {
    const { source } = variant;
    const bus = busNamedIn(file, source?.buses.map(({ id }) => id) ?? []);
    const standard = measurements.all.at(-1)?.settings.standard ?? source?.standard ?? DEFAULT_STANDARD;
    const input = {
      file: file.handle,
      dataFile: dataFile?.handle,
      name: stemOf(file),
      options,
      settings: measurements.withBusVoltage({ bus, standard }),
    };
    const { done, cancel } = api.start(
      'measurement/import',
      input,
      (progress) => (running.value &&= { ...running.value, ...progress }),
    );
    running.value = { fraction: 0, name: file.name, cancel };
    try {
      measurements.chosenId = (await done).id;
      await measurements.load();
      return undefined;
    } catch (error) {
      const { kind, faults } = failureOf(error);
      if (kind === 'cancelled') waiting.value = [];
      return kind === 'cancelled' ? undefined : faults;
    } finally {
      running.value = undefined;
    }
  }

  async function begin(file: MeterFile): Promise<Review | undefined> {
    const plain = await previewed({ ...file, options: {}, recalled: false, faults: [] });
    const signature = plain.preview?.layout?.signature;
    const agreed = signature === undefined ? undefined : confirmed.get(signature);
    const options = agreed ?? (signature === undefined ? undefined : mappings.value[signature]);
    const subject = options
      ? await previewed({ ...plain, signature, options, recalled: true })
      : { ...plain, signature };
    if (subject.faults.length > 0 || (signature !== undefined && !agreed)) return subject;
    const faults = await read(subject);
    return faults && { ...subject, faults };
  }

  async function advance(): Promise<void> {
    if (busy) return;
    busy = true;
    while (!review.value && waiting.value.length > 0) {
      const [next, ...rest] = waiting.value;
      waiting.value = rest;
      review.value = await begin(next);
    }
    if (!review.value) confirmed.clear();
    busy = false;
  }

  async function choose(files?: ChosenFile[]): Promise<void> {
    const chosen = await attempt(
      api.call('measurement/choose', { files: files?.map(({ handle }) => handle) }),
    );
    waiting.value = [...waiting.value, ...(chosen ?? [])];
    await advance();
  }

  async function correct(options: ReadOptions): Promise<void> {
    if (!review.value) return;
    const asked = (review.value = { ...review.value, options });
    const answer = await previewed(asked);
    if (review.value === asked) review.value = answer;
  }

  function remember(signature: string, { skipBadRows: _, ...options }: ReadOptions): void {
    const others = Object.entries(mappings.value).filter(([key]) => key !== signature);
    const own = Object.values(options).some((value) => value !== undefined) ? [[signature, options]] : [];
    mappings.value = Object.fromEntries([...others, ...own].slice(-MOST_REMEMBERED));
  }

  async function confirm(keep: boolean): Promise<void> {
    const subject = review.value;
    if (!subject || running.value) return;
    const faults = await read(subject);
    if (faults) return void (review.value = { ...subject, faults });
    const { signature, options } = subject;
    if (signature !== undefined) confirmed.set(signature, { ...options, skipBadRows: undefined });
    if (signature !== undefined && keep) remember(signature, options);
    await skip();
  }

  function skip(): Promise<void> {
    review.value = undefined;
    return advance();
  }

  function cancel(): Promise<void> {
    running.value?.cancel();
    waiting.value = [];
    return skip();
  }
  watch(() => useProject().summary?.id, cancel);

  return {
    review,
    running,
    left: computed(() => waiting.value.length),
    choose,
    correct,
    confirm,
    skip,
    cancel,
  };
});

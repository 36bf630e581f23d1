import { basename } from 'node:path';
import { InputError } from '../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../core/language/text.ts';
import type { Assessment } from '../../core/measurements/assessment.ts';
import { presentMeasurement } from '../../core/measurements/present/measurement.ts';
import {
  readOptionsSchema,
  type ReadOptions,
  type TableLayout,
} from '../../core/measurements/read-options.ts';
import type { MeasurementSettings } from '../../core/measurements/settings.ts';
import { standards, type StandardId } from '../../core/standards/standards.ts';
import { checkFile, megabyte } from '../../projects/files/file-limits.ts';
import { parseJson } from '../../projects/formats/json/json-syntax.ts';
import { previewMeterFile } from '../../projects/meters/meter-file.ts';
import { readText } from '../../projects/text/encoding.ts';
import type { JobContext } from '../workers/job.ts';
import { readMeter } from '../workers/measurement-jobs.ts';
import { jsonLine } from './printable.ts';
import { sectionsAsText, type TextStyle } from './sections-as-text.ts';
import type { Judgement } from './terminal.ts';

export interface MeasureOrder {
  file: string;
  dataPath?: string;
  /** A JSON file of reading options, which `options` overrules. */
  mapping?: string;
  options: ReadOptions;
  settings: Omit<MeasurementSettings, 'standard'> & { standard?: string };
  json?: boolean;
  showMapping?: boolean;
  style: TextStyle;
}

/** By its id, or the start of one, with or without the hyphens: `prodist`, `ieee519`. */
function standardNamed(name: string): StandardId {
  const plain = (id: string): string => id.toLowerCase().replace(/[^a-z\d]/g, '');
  const ids = Object.keys(standards) as StandardId[];
  const found = ids.find((id) => plain(name).length > 1 && plain(id).startsWith(plain(name)));
  if (found) return found;
  const message = text(
    en`There is no standard "${name}". There are ${listOf(ids, 9)}.`,
    pt`Não existe a norma "${name}". Existem ${listOf(ids, 9)}.`,
  );
  throw new InputError({ code: 'unknown-standard', message });
}

function readMapping(path: string): ReadOptions {
  checkFile(path, 10 * megabyte);
  const { data, error } = readOptionsSchema.safeParse(parseJson(readText(path).text, path));
  if (data) return data;
  const cause = error.issues.map(({ path: keys, message }) => `${keys.join('.')}: ${message}`).join('; ');
  const message = text(`This is not a mapping: ${cause}`, `Isto não é um mapeamento: ${cause}`);
  throw new InputError({ code: 'bad-mapping', file: path, message });
}

/** A column a line, to be corrected in an editor and given back with --mapping. */
function mappingText({ separator, decimalMark, columns }: TableLayout): string {
  const lines = columns.map(({ name, meaning }) => `    ${JSON.stringify(name)}: ${JSON.stringify(meaning)}`);
  return `{\n  "separator": ${JSON.stringify(separator)},\n  "decimalMark": "${decimalMark}",\n  "columns": {\n${lines.join(',\n')}\n  }\n}\n`;
}

function asJson({
  format,
  details,
  frequencyHz,
  trends,
  waveforms,
  captures,
  compliance,
  notes,
}: Assessment): object {
  // Channels with a distortion come first, so that a script can take the first for the first phase.
  const channels = [
    ...trends.toSorted((a, b) => Number(a.thd95Percent === null) - Number(b.thd95Percent === null)),
    ...waveforms,
  ];
  return {
    format,
    ...Object.fromEntries(details.map(({ key, value }) => [key, value])),
    frequencyHz,
    channels,
    captures,
    compliance,
    notes,
  };
}

export async function measureFile(order: MeasureOrder, context: JobContext): Promise<Judgement> {
  const { file: path, dataPath, mapping, style } = order;
  const options = { ...(mapping === undefined ? {} : readMapping(mapping)), ...order.options };
  if (order.showMapping) {
    const { layout, notes } = await previewMeterFile(path, options);
    if (layout) return { printed: mappingText(layout), notes };
    throw new InputError({
      code: 'no-mapping',
      file: path,
      message: text('Only a table has a mapping.', 'Só uma tabela tem mapeamento.'),
    });
  }
  const { standard } = order.settings;
  const settings = {
    ...order.settings,
    standard: standard === undefined ? undefined : standardNamed(standard),
  };
  const { assessment } = await readMeter({ path, options: { ...options, dataPath }, settings }, context);
  const name = basename(path);
  const printed = order.json
    ? jsonLine(asJson(assessment), style.language)
    : sectionsAsText(
        presentMeasurement({ id: 'measurement', name, fileName: name, settings, assessment }),
        style,
      );
  return { printed, notes: assessment.notes, compliant: assessment.compliance?.compliant };
}

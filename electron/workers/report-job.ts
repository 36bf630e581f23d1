import type { StudyInputs } from '../../core/api/study.ts';
import { FaultError, InputError, SolveError } from '../../core/language/faults.ts';
import { both, en, pt, text } from '../../core/language/text.ts';
import { measurementSections } from '../../core/measurements/present/measurement.ts';
import { reportOptionsSchema } from '../../core/presentation/report-options.ts';
import type { HarmonicsResult } from '../../core/studies/harmonics/result.ts';
import type { StudyResult } from '../../core/studies/study.ts';
import { writeReport } from '../../projects/report/report.ts';
import { withLayoutOf } from '../../projects/store/freshness.ts';
import { unpack } from '../../projects/store/packed.ts';
import type { PackedResult } from '../../projects/store/result-table.ts';
import { version } from '../installation.ts';
import type { JobContext } from './job.ts';
import type { ReportOrder } from './report-order.ts';
import { runPacked } from './study-jobs.ts';

export interface MadeReport {
  pdf: Uint8Array;
  /** The studies that had to be run, for the project to keep. */
  ran: { variantId: string; stored: PackedResult }[];
}

function isHarmonics(result: StudyResult): result is HarmonicsResult {
  return result.kind === 'harmonics';
}

/** With several variants, a fault must say which one it is in. */
function naming(variant: string, error: unknown): unknown {
  if (!(error instanceof FaultError)) return error;
  const where = text(en`(Variant "${variant}".)`, pt`(Variante "${variant}".)`);
  const faults = error.faults.map((fault) => ({ ...fault, message: both`${fault.message} ${where}` }));
  return error.kind === 'input' ? new InputError(faults) : new SolveError(faults);
}

export async function makeReport(order: ReportOrder, context: JobContext): Promise<MadeReport> {
  const ran: MadeReport['ran'] = [];
  const steps = 1 + order.variants.flatMap(({ studies }) => studies).filter(({ fresh }) => !fresh).length;

  async function run(
    { id, name, draft }: ReportOrder['variants'][number],
    studyId: string,
  ): Promise<PackedResult> {
    const label = text(en`Running the studies of ${name}`, pt`Executando os estudos de ${name}`);
    const progress: JobContext['progress'] = ({ fraction }) =>
      context.progress({ fraction: (ran.length + fraction) / steps, label });
    const stored = await runPacked({ draft, studyId }, { ...context, progress }).catch((error: unknown) => {
      throw order.variants.length > 1 ? naming(name, error) : error;
    });
    ran.push({ variantId: id, stored });
    return stored;
  }

  const variants = [];
  for (const variant of order.variants) {
    const runs = [];
    for (const { studyId, fresh } of variant.studies) {
      const { inputs, result, record } = fresh ?? (await run(variant, studyId));
      runs.push({
        ...unpack<StudyInputs>(inputs),
        result: unpack<StudyResult>(result),
        inputHash: record.inputHash,
      });
    }
    const source = withLayoutOf(runs[0].source, variant.draft);
    variants.push({ name: variant.name, notes: variant.annotation, source, runs });
  }

  context.progress({
    fraction: ran.length / steps,
    label: text('Laying out the pages', 'Diagramando as páginas'),
  });
  const { details, logo, language } = order;
  const options = { language, ...reportOptionsSchema.catch({}).parse(details.report) };
  const simulated = variants[0].runs.map(({ result }) => result).find(isHarmonics)?.scenarios;
  const measurements = measurementSections(order.measurements, simulated);
  const pdf = await writeReport({
    details,
    logo,
    options,
    version,
    date: new Date(),
    variants,
    measurements,
  });
  return { pdf, ran };
}

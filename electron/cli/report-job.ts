import type { Note } from '../../core/language/faults.ts';
import type { Language } from '../../core/language/text.ts';
import { checkDestination, writeWhole } from '../../projects/files/replace-file.ts';
import { MeasurementTable } from '../../projects/store/measurement-table.ts';
import { blankDetails } from '../../projects/store/property-table.ts';
import { nameOfCase } from '../../projects/store/variant-names.ts';
import type { JobContext } from '../workers/job.ts';
import { makeReport } from '../workers/report-job.ts';
import { orderVariant } from '../workers/report-order.ts';
import { defaultVariantNotes, variantNamed, withInputFile } from './input-file.ts';

export interface ReportCommand {
  file: string;
  output: string;
  studies?: string[];
  variants?: string[];
  language: Language;
  /** The language was asked for, and so overrides the one in the project's report options. */
  isLanguageChosen: boolean;
}

export function reportFile(command: ReportCommand, context: JobContext): Promise<Note[]> {
  const { output, language } = command;
  checkDestination(output);
  return withInputFile(command.file, context, async (input) => {
    const { project } = input;
    const chosen = new Set((command.variants ?? [undefined]).map((name) => variantNamed(input, name)));
    const variants = [...chosen].map((variant) => orderVariant(variant, command.studies, project));
    const { details, logo } = project?.properties ?? {
      details: blankDetails(nameOfCase(variants[0].draft)),
      logo: null,
    };
    const report = command.isLanguageChosen ? { ...details.report, language } : details.report;
    const measurements = project ? new MeasurementTable(project.file).all() : [];
    const { pdf } = await makeReport(
      { details: { ...details, report }, logo, language, variants, measurements },
      context,
    );
    writeWhole(output, pdf);
    return [...input.notes, ...defaultVariantNotes(input, command.variants)];
  });
}

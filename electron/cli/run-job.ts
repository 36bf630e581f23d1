import { describeFault, type Note } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import type { Section } from '../../core/presentation/blocks.ts';
import { presentStudy } from '../../core/studies/studies.ts';
import type { JobContext } from '../workers/job.ts';
import { inputsOf, runInputs, withoutPartials } from '../workers/study-jobs.ts';
import { defaultVariantNotes, variantNamed, withInputFile } from './input-file.ts';
import { jsonLine } from './printable.ts';
import { sectionsAsText, type TextStyle } from './sections-as-text.ts';
import type { Judgement } from './terminal.ts';

export interface RunOrder {
  file: string;
  study?: string;
  variant?: string;
  json?: boolean;
  style: TextStyle;
}

function assumptions(notes: Note[]): Section {
  const items = notes.filter(({ level }) => level === 'assumption').map(describeFault);
  return { id: 'assumptions', title: text('Assumptions', 'Hipóteses'), blocks: [{ kind: 'bullets', items }] };
}

export function runFile(
  { file, study, variant, json, style }: RunOrder,
  context: JobContext,
): Promise<Judgement> {
  return withInputFile(file, context, async (input) => {
    const inputs = inputsOf(variantNamed(input, variant).draft, study);
    const { result, source, settings } = await runInputs(inputs, withoutPartials(context));
    const printed = json
      ? jsonLine(result, style.language)
      : sectionsAsText([...presentStudy(result, source, settings), assumptions(result.notes)], style);
    const fromImport = new Set(input.notes.map(({ message }) => message.en));
    const warnings = result.notes.filter(
      ({ level, message }) => level === 'warning' && !fromImport.has(message.en),
    );
    const notes = [...input.notes, ...defaultVariantNotes(input, variant), ...warnings];
    return { printed, notes, compliant: result.compliant };
  });
}

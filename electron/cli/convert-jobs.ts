import { existsSync } from 'node:fs';
import { checkCase } from '../../core/case/parse.ts';
import { InputError, type Note } from '../../core/language/faults.ts';
import { en, pt, text, type Language } from '../../core/language/text.ts';
import { checkDestination, keepCopyOf, realPath } from '../../projects/files/replace-file.ts';
import { writeCaseFile } from '../../projects/formats/case-files.ts';
import { exportFormatOf } from '../../projects/formats/choose-format.ts';
import { lockProject } from '../../projects/store/project-lock.ts';
import { Project } from '../../projects/store/project.ts';
import type { JobContext } from '../workers/job.ts';
import { defaultVariantNotes, variantNamed, withInputFile } from './input-file.ts';

function checkOutput(file: string, output: string): void {
  checkDestination(output);
  if (realPath(file) !== realPath(output)) return;
  const message = text(
    'The output would replace the input. Give it another name.',
    'A saída substituiria a entrada. Dê-lhe outro nome.',
  );
  throw new InputError({ code: 'output-is-input', file: output, message });
}

/** A project may hold days of work, so one that is about to be replaced is kept. */
function keepReplaced(output: string): Note[] {
  if (!existsSync(output)) return [];
  const lock = lockProject(realPath(output));
  try {
    const copy = keepCopyOf(output, 'previous');
    const message = text(
      en`It already existed. The old one is kept as ${copy}.`,
      pt`Já existia. O antigo foi guardado como ${copy}.`,
    );
    return [{ level: 'warning', code: 'replaced-project', file: output, message }];
  } finally {
    lock.release();
  }
}

export function importFile(
  { file, output }: { file: string; output: string },
  context: JobContext,
): Promise<Note[]> {
  checkOutput(file, output);
  return withInputFile(file, context, async ({ project, variants, notes }) => {
    const kept = keepReplaced(output);
    if (project) project.saveAs(output);
    else Project.fromCase(output, variants[0].draft).close();
    return [...notes, ...kept];
  });
}

export function exportFile(
  { file, output, variant, language }: { file: string; output: string; variant?: string; language: Language },
  context: JobContext,
): Promise<Note[]> {
  exportFormatOf(output);
  checkOutput(file, output);
  return withInputFile(file, context, async (input) => {
    const { draft } = variantNamed(input, variant);
    const faults = input.project
      ? checkCase(draft).map((fault): Note => ({ ...fault, level: 'warning' }))
      : [];
    const unexpressed = await writeCaseFile(draft, output, language);
    return [...input.notes, ...defaultVariantNotes(input, variant), ...faults, ...unexpressed];
  });
}

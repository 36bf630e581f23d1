import { InputError, type Note } from '../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../core/language/text.ts';
import { readCaseFile, refuseFaults } from '../../projects/formats/case-files.ts';
import { isOfKind, projectKind } from '../../projects/formats/choose-format.ts';
import type { Project } from '../../projects/store/project.ts';
import { firstVariantName, nameOfCase } from '../../projects/store/variant-names.ts';
import type { JobContext } from '../workers/job.ts';
import type { OrderedVariant } from '../workers/report-order.ts';

/** What a command's FILE holds. A network file is a project of one variant. */
export interface InputFile {
  path: string;
  variants: OrderedVariant[];
  notes: Note[];
  /** Open only to be read. */
  project?: Project;
}

async function readInput(path: string, context: JobContext): Promise<InputFile> {
  if (isOfKind(path, projectKind)) {
    const project = (await import('../../projects/store/project.ts')).Project.open(path, 'read');
    return { path, variants: project.variants, notes: [], project };
  }
  const file = await readCaseFile([path], (fraction) => context.progress({ fraction }));
  refuseFaults(file);
  return {
    path,
    variants: [{ id: '', name: firstVariantName, annotation: '', draft: file.draft }],
    notes: file.notes,
  };
}

export async function withInputFile<Output>(
  path: string,
  context: JobContext,
  work: (input: InputFile) => Promise<Output>,
): Promise<Output> {
  const input = await readInput(path, context);
  try {
    return await work(input);
  } finally {
    input.project?.close();
  }
}

/** The variant of that name (in any letter case, if only one fits), or the first when none is named. */
export function variantNamed({ path, variants }: InputFile, wanted: string | undefined): OrderedVariant {
  if (wanted === undefined) return variants[0];
  const alike = variants.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const byCase = variants.filter(({ draft }) => nameOfCase(draft) === wanted);
  const found =
    variants.find(({ name }) => name === wanted) ?? [alike, byCase].find((fits) => fits.length === 1)?.[0];
  if (found) return found;
  const names = listOf(
    variants.map(({ name }) => `"${name}"`),
    20,
  );
  const message = text(
    en`There is no variant "${wanted}". The file has ${names}.`,
    pt`Não há variante "${wanted}". O arquivo tem ${names}.`,
  );
  throw new InputError({ code: 'unknown-variant', file: path, message });
}

/** Says which variant was taken, when there was a choice and the user made none. */
export function defaultVariantNotes({ variants }: InputFile, wanted: unknown): Note[] {
  if (wanted !== undefined || variants.length < 2) return [];
  const [first, ...others] = variants.map(({ name }) => `"${name}"`);
  const message = text(
    en`The first variant, ${first}, was used. Use --variant for ${listOf(others)}.`,
    pt`Foi usada a primeira variante, ${first}. Use --variant para ${listOf(others)}.`,
  );
  return [{ level: 'assumption', code: 'first-variant', message }];
}

import { describeFault, type Note } from '../../core/language/faults.ts';
import { both, listOf, text, type Words } from '../../core/language/text.ts';
import type { Block } from '../../core/presentation/blocks.ts';
import { studyOf } from '../../core/studies/studies.ts';
import type { ReportInput, ReportVariant } from './input.ts';

const SECONDARY_SOURCES = text(
  "The limit tables were compiled from published secondary sources, not from the standards' own texts.",
  'As tabelas de limites foram compiladas de fontes secundárias publicadas, e não do texto das próprias normas.',
);

/** Each note once, naming the variants that it holds for unless it holds for all. */
function notesOf(variants: readonly ReportVariant[], level: Note['level']): Words[] {
  const found = variants.flatMap(({ name, runs }) =>
    runs.flatMap(({ result }) =>
      result.notes
        .filter((note) => note.level === level)
        .map((note) => ({ name, sentence: describeFault(note) })),
    ),
  );
  return [...Map.groupBy(found, ({ sentence }) => sentence.en).values()].map((same) => {
    const names = [...new Set(same.map(({ name }) => name))];
    return names.length === variants.length ? same[0].sentence : both`${listOf(names)}: ${same[0].sentence}`;
  });
}

export function warningBlocks(variants: readonly ReportVariant[]): Block[] {
  return [{ kind: 'bullets', title: text('Warnings', 'Ressalvas'), items: notesOf(variants, 'warning') }];
}

export function methodBlocks({ variants }: ReportInput): Block[] {
  const kinds = new Set(variants.flatMap(({ runs }) => runs.map(({ settings }) => settings.kind)));
  const usesStandard = variants.some(({ runs }) =>
    runs.some(({ result }) => JSON.stringify(Reflect.get(result, 'criteria') ?? {}).includes('standard')),
  );
  return [
    ...[...kinds]
      .map(studyOf)
      .map(({ title, method }): Block => ({ kind: 'paragraph', text: both`${title}. ${method}` })),
    ...warningBlocks(variants),
    {
      kind: 'bullets',
      title: text('Assumptions', 'Hipóteses'),
      items: [...notesOf(variants, 'assumption'), ...(usesStandard ? [SECONDARY_SOURCES] : [])],
    },
  ];
}

export function recordBlocks({ variants, version }: ReportInput): Block[] {
  return [
    {
      kind: 'table',
      title: text(`Computed by Sintonia ${version}`, `Calculado pelo Sintonia ${version}`),
      caption: text(
        'The hash identifies the exact inputs of each study: any change to them changes it.',
        'O hash identifica as entradas exatas de cada estudo: qualquer alteração nelas o modifica.',
      ),
      columns: [
        { label: text('Variant', 'Variante') },
        { label: text('Study', 'Estudo') },
        { label: text('Input hash', 'Hash das entradas') },
      ],
      rows: variants.flatMap(({ name, runs }) =>
        runs.map(({ settings, inputHash }) => [name, settings.id, inputHash]),
      ),
    },
  ];
}

import { isRecord } from '../../core/case/schema-walk.ts';
import { describeFault, type Note } from '../../core/language/faults.ts';
import { both, listOf, text, type Words } from '../../core/language/text.ts';
import type { Block, Section } from '../../core/presentation/blocks.ts';
import { studyOf } from '../../core/studies/studies.ts';
import type { ReportInput, ReportVariant } from './input.ts';

const SECONDARY_SOURCES = text(
  "The limit tables were compiled from published secondary sources, not from the standards' own texts.",
  'As tabelas de limites foram compiladas de fontes secundárias publicadas, e não do texto das próprias normas.',
);

interface Remark {
  /** The kind of study that raised it first. */
  kind: string;
  sentence: Words;
}

const kindsIn = (variants: readonly ReportVariant[]): string[] => [
  ...new Set(variants.flatMap(({ runs }) => runs.map(({ settings }) => settings.kind))),
];

/** Each note once, naming the variants that it holds for unless it holds for all that ran that study. */
function remarksOf(variants: readonly ReportVariant[], level: Note['level']): Remark[] {
  const kinds = kindsIn(variants);
  const found = variants
    .flatMap(({ name, runs }) =>
      runs.flatMap(({ settings: { kind }, result }) =>
        result.notes
          .filter((note) => note.level === level)
          .map((note) => ({ name, kind, sentence: describeFault(note) })),
      ),
    )
    .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  return [...Map.groupBy(found, ({ sentence }) => sentence.en).values()].map((same) => {
    const [{ kind, sentence }] = same;
    const names = [...new Set(same.map(({ name }) => name))];
    const general = variants.every(
      (variant) => names.includes(variant.name) || !kindsIn([variant]).includes(kind),
    );
    return { kind, sentence: general ? sentence : both`${listOf(names)}: ${sentence}` };
  });
}

export function warningBlocks(variants: readonly ReportVariant[]): Block[] {
  const several = kindsIn(variants).length > 1;
  const items = remarksOf(variants, 'warning').map(({ kind, sentence }) =>
    several ? both`${studyOf(kind).title}. ${sentence}` : sentence,
  );
  return [{ kind: 'bullets', title: text('Warnings', 'Ressalvas'), items }];
}

/** A section for each kind of study: its method, and what it assumed beyond the studies before it. */
export function methodSections(variants: readonly ReportVariant[]): Section[] {
  const assumptions = remarksOf(variants, 'assumption');
  const usesStandard = variants.some(({ source, runs }) =>
    runs.some(({ settings, result }) =>
      [source, settings, Reflect.get(result, 'criteria')].some(
        (holder) => isRecord(holder) && holder.standard,
      ),
    ),
  );
  return kindsIn(variants).map((kind, index) => {
    const { title, method } = studyOf(kind);
    const items = [
      ...assumptions.filter((remark) => remark.kind === kind).map(({ sentence }) => sentence),
      ...(usesStandard && index === 0 ? [SECONDARY_SOURCES] : []),
    ];
    return {
      id: kind,
      title,
      blocks: [
        { kind: 'paragraph', text: method },
        { kind: 'bullets', title: text('Assumptions', 'Hipóteses'), items },
      ],
    };
  });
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

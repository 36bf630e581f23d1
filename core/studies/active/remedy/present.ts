import type { Case } from '../../../case/schema.ts';
import { both, en, fixed, pt, text, type Text } from '../../../language/text.ts';
import type { Block, Cell, Figures, Proposal, Section, Table } from '../../../presentation/blocks.ts';
import { terms } from '../../../presentation/terms.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import { causeBullets, offendersTable } from '../../harmonics/present-compliance.ts';
import { robustnessBlocks } from '../../passive/robustness/present.ts';
import { COST, currentsTable } from '../placement/present-plan.ts';
import { WORST_THD } from '../placement/present-search.ts';
import { beforeAndAfterCharts } from '../standing.ts';
import { describeChanges, itemsOf, withChanges } from './changes.ts';
import { reasonsFor, recommendedOf, remedyVerdict, whyNot } from './reasons.ts';
import { familyTitles, type Condition, type Family, type Proposed, type RemedyResult } from './result.ts';

/** The id of the choice among remedies. */
export const REMEDY_CHOICE = 'remedy';

export const remedyTerms = {
  investment: text('Investment', 'Investimento'),
  npv: text('Net present value', 'Valor presente líquido'),
  losses: text('Peak losses', 'Perdas de ponta'),
  margin: terms.margin,
  robustness: text('Chance of compliance', 'Chance de conformidade'),
  worstThd: WORST_THD,
};

export const placeholderWarning = text(
  'Some prices are placeholders. The ranking may change once quoted prices are entered.',
  'Alguns preços são provisórios. A classificação pode mudar quando os preços cotados forem informados.',
);

/** The variant keeps every study but the searches for a remedy, which it no longer needs. */
export function proposalOf(source: Case, family: Family, { changes }: Proposed): Proposal {
  return {
    kind: 'proposal',
    name: familyTitles[family],
    apply: () => ({
      ...withChanges(source, changes),
      studies: source.studies.filter(({ kind }) => kind !== 'remedy'),
    }),
  };
}

function keyFigures(
  { investment, npv, standing, marginPercent, robustness }: Proposed,
  { before, prices }: RemedyResult,
): Figures {
  const was = fixed(before.standing.maxThdPercent, 2);
  const items: Figures['items'] = [
    { label: remedyTerms.investment, value: investment, decimals: 0 },
    {
      label: remedyTerms.npv,
      value: npv,
      decimals: 0,
      note: text(
        en`${prices.years} years at ${prices.interestPercent} %`,
        pt`${prices.years} anos a ${prices.interestPercent} %`,
      ),
    },
    {
      label: WORST_THD,
      value: standing.maxThdPercent,
      decimals: 2,
      unit: '%',
      note: text(en`${was} % before`, pt`${was} % antes`),
    },
  ];
  if (marginPercent !== null)
    items.push({
      label: terms.margin,
      value: marginPercent,
      decimals: 0,
      unit: '%',
      note: text('of the tightest limit', 'do limite mais crítico'),
    });
  if (robustness)
    items.push({
      label: remedyTerms.robustness,
      value: robustness.chancePercent,
      decimals: 0,
      unit: '%',
      tone: robustness.robust ? 'neutral' : 'caution',
    });
  return { kind: 'figures', items };
}

function comparisonTable({ before, remedies, recommended }: RemedyResult): Table {
  const outcome = (condition: Condition | undefined, family?: Family): Cell => {
    if (!condition?.compliant) return { value: terms.fail, tone: 'bad' };
    return { value: family === recommended ? text('Recommended', 'Recomendada') : terms.pass, tone: 'good' };
  };
  const technical = (condition?: Condition): Cell[] => [
    condition?.lossKw ?? null,
    condition?.standing.maxThdPercent ?? null,
    condition?.marginPercent ?? null,
  ];
  return {
    kind: 'table',
    title: text('The remedies side by side', 'As soluções lado a lado'),
    caption: text(
      'The best of each family or, where none complies, the nearest. Margin is the share left free of the tightest limit on distortion; chance is that of complying under tolerances.',
      'A melhor de cada família ou, se nenhuma atende, a mais próxima. Margem é a parcela livre do limite de distorção mais crítico; chance é a de atender sob tolerâncias.',
    ),
    columns: [
      { label: text('Remedy', 'Solução') },
      { label: text('Verdict', 'Resultado') },
      { label: remedyTerms.investment, decimals: 0 },
      { label: text('NPV', 'VPL'), decimals: 0 },
      { label: terms.losses, unit: 'kW', decimals: 1 },
      { label: WORST_THD, unit: '%', decimals: 2 },
      { label: terms.margin, unit: '%', decimals: 0 },
      { label: text('Chance', 'Chance'), unit: '%', decimals: 0 },
    ],
    rows: [
      [text('As it is', 'Como está'), outcome(before), 0, 0, ...technical(before), null],
      ...remedies.map(({ family, plan }): Cell[] => [
        familyTitles[family],
        outcome(plan, family),
        plan?.investment ?? null,
        plan?.npv ?? null,
        ...technical(plan),
        plan?.robustness?.chancePercent ?? null,
      ]),
    ],
  };
}

function workTable(family: Family, { changes }: Proposed): Table {
  return {
    kind: 'table',
    title: both`${text('What to do', 'O que fazer')}: ${familyTitles[family]}`,
    columns: [{ label: terms.bus }, { label: text('Work', 'Serviço') }, { label: COST, decimals: 0 }],
    rows: itemsOf(changes).map(({ bus, specification, cost }) => [bus, specification, cost]),
    printRows: 200,
  };
}

/** One remedy in full. */
function detailBlocks(family: Family, plan: Proposed, result: RemedyResult, source: Case): Block[] {
  const criteria = criteriaOrDefault(result.requirements, {});
  return [
    workTable(family, plan),
    proposalOf(source, family, plan),
    ...beforeAndAfterCharts(source, criteria, result.before.standing, plan.standing),
    offendersTable(plan.standing.checks, source.scenarios.length > 1),
    ...(plan.robustness ? robustnessBlocks(plan.robustness) : []),
    ...(plan.changes.activeFilters.length > 0
      ? [{ ...currentsTable(plan.changes.activeFilters), printRows: 40 }]
      : []),
  ];
}

export function detailSection(result: RemedyResult, source: Case): Section[] {
  const planned = result.remedies.flatMap(({ family, plan }) => (plan ? [{ family, plan }] : []));
  if (planned.length === 0) return [];
  const choice: Block = {
    kind: 'choice',
    id: REMEDY_CHOICE,
    label: text('Remedy', 'Solução'),
    options: planned.map(({ family }) => ({ value: family, label: familyTitles[family] })),
    printed: [result.recommended ?? planned[0].family],
    blocks(value) {
      const { family, plan } = planned.find((each) => each.family === value) ?? planned[0];
      return detailBlocks(family, plan, result, source);
    },
  };
  return [{ id: 'detail', title: text('In detail', 'Em detalhe'), blocks: [choice] }];
}

export function diagnosisSection({ diagnosis, before }: RemedyResult, source: Case): Section {
  const { headline, detail = '' } = diagnosis.verdict;
  return {
    id: 'diagnosis',
    title: text('The problem', 'O problema'),
    blocks: [
      { kind: 'paragraph', text: both`${headline}. ${detail}` },
      ...causeBullets(diagnosis.causes),
      offendersTable(before.standing.checks, source.scenarios.length > 1),
    ],
  };
}

function alternativesSection(result: RemedyResult): Section {
  const items = result.remedies.map((remedy): Text => {
    const { family, plan } = remedy;
    const work = plan?.compliant && describeChanges(plan.changes);
    return both`${familyTitles[family]}. ${work ? both`${work}.` : whyNot(remedy)}`;
  });
  return {
    id: 'remedies',
    title: text('The remedies', 'As soluções'),
    blocks: [comparisonTable(result), ...(result.recommended ? [{ kind: 'bullets' as const, items }] : [])],
  };
}

export function presentRemedy(result: RemedyResult, source: Case): Section[] {
  const verdict = remedyVerdict(result);
  const title = text('Recommendation', 'Recomendação');
  if (result.before.compliant) return [{ id: 'summary', title, blocks: [verdict] }];
  const plan = recommendedOf(result)?.plan;
  const blocks: Block[] = [verdict];
  if (plan) blocks.push(keyFigures(plan, result));
  if (result.pending.length === 0)
    blocks.push({ kind: 'bullets', title: text('Why', 'Por quê'), items: reasonsFor(result) });
  if (plan && result.placeholderPrices) blocks.push({ kind: 'paragraph', text: placeholderWarning });
  return [
    { id: 'summary', title, blocks },
    diagnosisSection(result, source),
    alternativesSection(result),
    ...detailSection(result, source),
  ];
}

import type { Case } from '../../../case/schema.ts';
import { both, countOf, en, fixed, pt, text, type Text } from '../../../language/text.ts';
import { highest } from '../../../numeric/extremes.ts';
import type { Block, Cell, Section, Table, Verdict } from '../../../presentation/blocks.ts';
import { nearestDetail, planBlocks, planTerms } from '../present-plan.ts';
import { describeDesign } from '../shunt.ts';
import { frontCharts } from './front-chart.ts';
import { isConfirmed, type CompensationResult, type PlanSketch } from './result.ts';
import { objectiveLabels, type CompensationSettings } from './settings.ts';

type Result = CompensationResult<PlanSketch>;

const FRONT = text('Pareto front', 'Fronteira de Pareto');
const PRINTED_PLANS = 15;

const plansCount = (count: number): Text => countOf(count, text('plan', 'plano'), text('plans', 'planos'));

function devicesOf({ devices }: PlanSketch): Text {
  if (devices.length === 0) return planTerms.noChange;
  return devices
    .map((device) => both`${device.bus}: ${describeDesign(device)}`)
    .reduce((all, one) => both`${all}; ${one}`);
}

function verdictOf({ plans, nearest, exact, evaluations, running }: Result, richest: number): Verdict {
  if (running) {
    const headline = text(
      en`Searching: ${plansCount(plans.length)} on the front so far`,
      pt`Buscando: ${plansCount(plans.length)} na fronteira até agora`,
    );
    return { kind: 'verdict', tone: 'neutral', headline };
  }
  if (plans.length === 0) {
    const headline = exact
      ? text(
          en`None of the ${evaluations} possible plans meets the requirements`,
          pt`Nenhum dos ${evaluations} planos possíveis atende aos requisitos`,
        )
      : text(
          en`None of the ${evaluations} plans tried meets the requirements`,
          pt`Nenhum dos ${evaluations} planos testados atende aos requisitos`,
        );
    return { kind: 'verdict', tone: 'bad', headline, detail: nearestDetail(nearest) };
  }
  const [best, cleanest] = [plans[richest], plans[0]];
  const [npv, thd, least] = [
    fixed(best.npv, 0),
    fixed(best.maxThdPercent, 2),
    fixed(cleanest.maxThdPercent, 2),
  ];
  const proof = exact
    ? text(
        en`All ${evaluations} possible plans were evaluated, so the front is exact.`,
        pt`Todos os ${evaluations} planos possíveis foram avaliados: a fronteira é exata.`,
      )
    : text(
        en`${evaluations} plans were evaluated; the front is the best found, not a proven one.`,
        pt`Avaliaram-se ${evaluations} planos; a fronteira é a melhor encontrada, sem prova de ser a exata.`,
      );
  return {
    kind: 'verdict',
    tone: 'good',
    headline: text(
      en`The best net present value is ${npv}, at ${thd} % THD`,
      pt`O melhor valor presente líquido é ${npv}, com DHT de ${thd} %`,
    ),
    detail: text(
      en`The front has ${plansCount(plans.length)}, down to ${least} % THD at a net present value of ${fixed(cleanest.npv, 0)}. ${proof}`,
      pt`A fronteira tem ${plansCount(plans.length)}, até ${least} % de DHT com valor presente líquido de ${fixed(cleanest.npv, 0)}. ${proof}`,
    ),
  };
}

function frontTable(plans: readonly PlanSketch[]): Table {
  const rows = plans.map((plan, index): Cell[] => [
    index + 1,
    plan.npv,
    plan.maxThdPercent,
    plan.investment,
    plan.operatingCost,
    isConfirmed(plan) ? plan.paybackYears : null,
    devicesOf(plan),
  ]);
  return {
    kind: 'table',
    title: text(
      'Plans on the front, by net present value',
      'Planos da fronteira, por valor presente líquido',
    ),
    columns: [
      { label: planTerms.plan },
      { label: text('NPV', 'VPL'), decimals: 0 },
      { label: planTerms.maxThd, unit: '%', decimals: 2 },
      { label: planTerms.investment, decimals: 0 },
      { label: objectiveLabels.operatingCost, decimals: 0 },
      { label: planTerms.payback, unit: planTerms.years, decimals: 1 },
      { label: planTerms.devices },
    ],
    rows: [...plans.keys()].sort((a, b) => plans[b].npv - plans[a].npv).map((index) => rows[index]),
    printRows: PRINTED_PLANS,
  };
}

export function presentCompensation(result: Result, source: Case, settings: CompensationSettings): Section[] {
  const { plans, nearest, objectives, before, running } = result;
  const richest = highest(plans.keys(), (index) => plans[index].npv) ?? 0;
  const setting = { source, requirements: settings, before };
  const charts = (chosen?: number) => frontCharts({ objectives, fronts: [{ name: FRONT, plans }], chosen });
  const section = (...blocks: Block[]): Section => ({
    id: 'front',
    title: FRONT,
    blocks: [verdictOf(result, richest), ...blocks],
  });
  if (running) return [section(...charts())];
  if (plans.length === 0) return [section(...(nearest ? planBlocks(nearest, setting) : []))];
  const choice: Block = {
    kind: 'choice',
    id: 'plan',
    label: planTerms.plan,
    options: plans.map(({ npv, maxThdPercent }, index) => ({
      value: String(index),
      label: text(
        en`${index + 1} · NPV ${fixed(npv, 0)}, THD ${fixed(maxThdPercent, 2)} %`,
        pt`${index + 1} · VPL ${fixed(npv, 0)}, DHT ${fixed(maxThdPercent, 2)} %`,
      ),
    })),
    printed: [String(richest)],
    blocks(value) {
      const plan = plans[Number(value)];
      return [...charts(Number(value)), ...(isConfirmed(plan) ? planBlocks(plan, setting) : [])];
    },
  };
  return [
    section(choice),
    { id: 'plans', title: text('All plans', 'Todos os planos'), blocks: [frontTable(plans)] },
  ];
}

import type { Case } from '../case/schema.ts';
import { elementLists } from '../elements/elements.ts';
import { text } from '../language/text.ts';
import { maxOf, sumOf } from '../numeric/extremes.ts';
import type { Cell, Table } from '../presentation/blocks.ts';
import { nodeName, terms } from '../presentation/terms.ts';
import { isBroken, shareOfLimit } from '../standards/compliance.ts';
import { heaviest, mostDistorted, supplyPowerFactor } from '../studies/harmonics/figures.ts';
import { criteriaOrDefault, tellingCheck } from '../studies/harmonics/judge.ts';
import type { HarmonicsResult } from '../studies/harmonics/result.ts';
import type { ScanResult } from '../studies/scan/result.ts';

export interface ComparedVariant {
  name: string;
  source: Case;
  result: HarmonicsResult;
  scan?: ScanResult;
}

/** The sum of the costs given on the elements in service; `null` when none is given. */
export function equipmentCost(source: Case): number | null {
  const costs = elementLists.flatMap((list) =>
    source[list].flatMap((element) =>
      'cost' in element && element.cost !== undefined && element.inService !== false ? element.cost : [],
    ),
  );
  return costs.length > 0 ? sumOf(costs, (cost) => cost) : null;
}

const criteriaTitle = ({ result }: ComparedVariant) => criteriaOrDefault(result.criteria, {}).title;

export const sameCriteria = (variants: readonly ComparedVariant[]): boolean =>
  new Set(variants.map(({ result }) => JSON.stringify(result.criteria))).size === 1;

function complianceCell({ compliant }: HarmonicsResult): Cell {
  if (compliant === undefined) return null;
  return compliant ? { value: terms.pass, tone: 'good' } : { value: terms.fail, tone: 'bad' };
}

export function scorecard(variants: readonly ComparedVariant[]): Table {
  const unlike = !sameCriteria(variants);
  return {
    kind: 'table',
    title: text('Scorecard', 'Quadro comparativo'),
    caption: text(
      'Worst values over the scenarios; power factor in the heaviest. Losses leave out active filters’ own. Cost adds up what is given on capacitors and filters.',
      'Piores valores entre os cenários; fator de potência no mais carregado. As perdas não incluem as dos filtros ativos. O custo soma o informado nos capacitores e filtros.',
    ),
    columns: [
      { label: text('Variant', 'Variante') },
      ...(unlike ? [{ label: text('Judged by', 'Avaliada por') }] : []),
      { label: text('Compliance', 'Conformidade') },
      { label: text('Violations', 'Violações') },
      { label: text('Least margin', 'Menor margem'), unit: text('% of limit', '% do limite'), decimals: 1 },
      { label: text('Worst THD', 'Pior DHT'), unit: '%', decimals: 2 },
      { label: text('At bus', 'Na barra') },
      { label: terms.losses, unit: 'kW', decimals: 2 },
      { label: terms.harmonicLosses, unit: 'kW', decimals: 2 },
      { label: terms.powerFactor, decimals: 3 },
      { label: text('Cost', 'Custo'), decimals: 0 },
    ],
    rows: variants.map((variant) => {
      const { scenarios, checks } = variant.result;
      const { bus } = mostDistorted(scenarios);
      const telling = tellingCheck(checks);
      return [
        variant.name,
        ...(unlike ? [criteriaTitle(variant)] : []),
        complianceCell(variant.result),
        checks.filter(isBroken).length,
        telling ? 100 * (1 - shareOfLimit(telling)) : null,
        bus.thdPercent,
        nodeName(bus.id, bus.phase),
        scenarios[0].loadFlow.method === 'nominal' ? null : maxOf(scenarios, ({ lossKw }) => lossKw),
        maxOf(scenarios, ({ harmonicLossKw }) => harmonicLossKw),
        supplyPowerFactor(heaviest(scenarios)).true,
        equipmentCost(variant.source),
      ];
    }),
  };
}

import { text, type Text } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import { describeClause, type Check, type Clause } from '../../standards/compliance.ts';
import { criteriaOf, exceeds, type Criteria, type CriteriaSettings } from '../../standards/criteria.ts';
import { supplyPowerFactor } from '../harmonics/figures.ts';
import { isPhase } from '../harmonics/live-nodes.ts';
import type { ScenarioSummary } from '../harmonics/result.ts';
import type { Requirements } from './requirements.ts';

const supplyClauses = {
  'lowest-voltage': text('Lowest fundamental voltage', 'Tensão fundamental mínima'),
  'highest-voltage': text('Highest fundamental voltage', 'Tensão fundamental máxima'),
  'power-factor': text('Displacement power factor', 'Fator de deslocamento'),
};

/** A check of the harmonic study, or of the voltage or power factor. Value and limit are in percent. */
export interface Finding extends Omit<Check, 'clause'> {
  clause: Clause | keyof typeof supplyClauses;
  /** Above 1 when it is broken, whichever side the limit is on. */
  share: number;
}

export const isBreach = ({ share }: Pick<Finding, 'share'>): boolean => exceeds(share, 1);

export const isDistortion = ({ clause }: Pick<Finding, 'clause'>): boolean =>
  clause.startsWith('voltage') || clause.startsWith('current');

export function describeFinding({ clause, ...reading }: Finding): Text {
  return clause === 'lowest-voltage' || clause === 'highest-voltage' || clause === 'power-factor'
    ? supplyClauses[clause]
    : describeClause({ clause, ...reading });
}

/** The study's criteria, else the case's. Unlike the harmonic study, a search has no default standard. */
export function bindingCriteria(requirements: Requirements, source: CriteriaSettings): Criteria {
  const criteria = criteriaOf(requirements, source) ?? {
    settings: {},
    title: text("the study's requirements", 'os requisitos do estudo'),
    capacitorDuty: false,
    voltageLimits: () => undefined,
  };
  return { ...criteria, capacitorDuty: criteria.capacitorDuty || requirements.capacitorDuty === true };
}

/** The share of each distortion limit that the margin leaves. */
export const usableShare = ({ marginPercent = 0 }: Requirements): number => 1 - marginPercent / 100;

/** Keeps a share finite when the value under it is zero. */
export const shareOfFloor = (value: number, floor: number): number => floor / Math.max(value, 1e-6 * floor);

function supplyFindings(scenario: ScenarioSummary, requirements: Requirements): Finding[] {
  const { minVoltagePu, maxVoltagePu, minPowerFactor } = requirements;
  const findings: Finding[] = [];
  const find = (
    clause: Finding['clause'],
    at: { bus: string; phase?: number },
    value: number,
    limit: number,
  ) => {
    const share = clause === 'highest-voltage' ? value / limit : shareOfFloor(value, limit);
    findings.push({ clause, scenario: scenario.id, ...at, value: 100 * value, limit: 100 * limit, share });
  };
  const buses = scenario.buses.filter(isPhase);
  const lowest = highest(buses, ({ voltagePu }) => -voltagePu);
  const top = highest(buses, ({ voltagePu }) => voltagePu);
  if (minVoltagePu && lowest)
    find('lowest-voltage', { bus: lowest.id, phase: lowest.phase }, lowest.voltagePu, minVoltagePu);
  if (maxVoltagePu && top)
    find('highest-voltage', { bus: top.id, phase: top.phase }, top.voltagePu, maxVoltagePu);
  const factor = supplyPowerFactor(scenario).displacement;
  if (minPowerFactor && factor !== null)
    find('power-factor', { bus: (scenario.pcc ?? scenario.sources)[0].bus }, factor, minPowerFactor);
  return findings;
}

/** Everything that binds, nearest to its limit or furthest past it first. */
export function findingsOf(
  checks: readonly Check[],
  scenarios: readonly ScenarioSummary[],
  requirements: Requirements,
): Finding[] {
  return [
    ...checks.map((check) => {
      const limit = isDistortion(check) ? check.limit * usableShare(requirements) : check.limit;
      return { ...check, limit, share: check.value / limit };
    }),
    ...scenarios.flatMap((scenario) => supplyFindings(scenario, requirements)),
  ].sort((a, b) => b.share - a.share);
}

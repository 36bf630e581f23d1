import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text, type Text } from '../../language/text.ts';
import {
  currentReadings,
  dutyReadings,
  isBroken,
  shareOfLimit,
  voltageReadings,
  type Check,
  type Reading,
} from '../../standards/compliance.ts';
import { criteriaOf, type Criteria, type CriteriaSettings } from '../../standards/criteria.ts';
import { DEFAULT_STANDARD, standards } from '../../standards/standards.ts';
import { isPhase } from './live-nodes.ts';
import { percentsOf } from './readings.ts';
import type { PccResult, ScenarioResult } from './result.ts';

/** The study's criteria, else the case's, else the default standard, which is then noted. */
export function criteriaOrDefault(
  settings: CriteriaSettings,
  source: CriteriaSettings,
  notebook?: Notebook,
): Criteria {
  const criteria = criteriaOf(settings, source);
  if (criteria) return criteria;
  const { title } = standards[DEFAULT_STANDARD];
  notebook?.assume('default-standard', () =>
    text(
      en`No standard or limits are named, so ${title} is applied.`,
      pt`Nenhuma norma ou limite foi indicado; aplicou-se a ${title}.`,
    ),
  );
  return criteriaOrDefault({ standard: DEFAULT_STANDARD }, {});
}

export type JudgedScenario = Pick<ScenarioResult, 'id' | 'buses'> &
  Partial<Pick<ScenarioResult, 'banks' | 'pcc'>>;

/** The worst reading of each clause at each bus and capacitor, nearest to its limit or furthest past it first. */
export function judge(
  scenarios: readonly JudgedScenario[],
  criteria: Criteria,
  notebook: Notebook,
  pcc?: PccResult,
): Check[] {
  const worst = new Map<string, Check>();
  const record = (readings: Reading[], where: Omit<Check, keyof Reading>): void => {
    for (const reading of readings) {
      const key = `${reading.clause}\n${where.bus}\n${where.element}`;
      const earlier = worst.get(key);
      if (!earlier || shareOfLimit(reading) > shareOfLimit(earlier)) worst.set(key, { ...reading, ...where });
    }
  };
  const caveat = (code: string, words: Text | undefined): void => words && notebook.assume(code, () => words);

  for (const { id: scenario, buses, banks = [], pcc: flows = [] } of scenarios) {
    for (const { id: bus, phase, kv, harmonics } of buses.filter(isPhase)) {
      const limits = criteria.voltageLimits(kv);
      if (limits) record(voltageReadings(harmonics, limits), { scenario, bus, phase });
      else noteUncovered(criteria, bus, notebook);
      caveat('voltage-limits-caveat', limits?.caveat);
    }
    for (const { id: element, bus, phase, duty } of criteria.capacitorDuty ? banks : []) {
      record(dutyReadings(duty), { scenario, bus, phase, element });
    }
    const limits = pcc && criteria.currentLimits?.(pcc.kv, pcc.shortCircuitRatio);
    if (!limits) continue;
    caveat('current-limits-caveat', limits.caveat);
    for (const flow of flows)
      record(currentReadings(percentsOf(flow, pcc.demandAmps), limits), {
        scenario,
        bus: pcc.bus,
        phase: flow.phase,
      });
  }
  if (criteria.currentLimits) {
    caveat(
      'ieee-519-scope',
      pcc
        ? text(
            'IEEE 519 binds at the PCC; its voltage limits are applied here to every bus.',
            'A IEEE 519 vale no PAC; aqui seus limites de tensão foram aplicados a todas as barras.',
          )
        : text(
            'IEEE 519 binds at the PCC; its voltage limits are applied here to every bus. Its current limits are not judged without a PCC.',
            'A IEEE 519 vale no PAC; aqui seus limites de tensão foram aplicados a todas as barras. Sem um PAC, os limites de corrente não são avaliados.',
          ),
    );
  }
  return [...worst.values()].sort((a, b) => shareOfLimit(b) - shareOfLimit(a));
}

/**
 * The check that says most about a network, given all of them worst first: the worst if it is broken, or else
 * the nearest on distortion. A capacitor's rms voltage always stands near its limit, and says little.
 */
export function tellingCheck(checks: readonly Check[]): Check | undefined {
  return checks.find((check) => isBroken(check) || !check.clause.startsWith('duty')) ?? checks[0];
}

function noteUncovered({ title }: Criteria, bus: string, notebook: Notebook): void {
  notebook.warn(
    'bus-not-covered',
    (buses) =>
      text(
        en`${title} sets no limit at the voltage of ${buses}, so nothing is judged there.`,
        pt`${title} não fixa limite na tensão de ${buses}; ali nada foi avaliado.`,
      ),
    bus,
  );
}

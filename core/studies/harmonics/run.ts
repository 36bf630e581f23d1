import { scenariosOf } from '../../case/scenario.ts';
import type { Case } from '../../case/schema.ts';
import { sizeLimits } from '../../case/size-limits.ts';
import { orderGroup } from '../../harmonics/distortion.ts';
import { solveHarmonicFlow } from '../../harmonics/flow.ts';
import { scenarioStates, type State } from '../../harmonics/state.ts';
import { InputError } from '../../language/faults.ts';
import { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import { isBroken, type Check } from '../../standards/compliance.ts';
import type { StudyContext } from '../study.ts';
import { voltageExplainer } from './causes.ts';
import { noteCautions, noteShortcuts } from './cautions.ts';
import { finiteResult } from './finite-result.ts';
import { criteriaOrDefault, judge } from './judge.ts';
import { pccFlows, pccOf } from './pcc.ts';
import { addDemandDistortion, scenarioResult } from './readings.ts';
import type { Cause, HarmonicsResult, ScenarioResult } from './result.ts';
import type { HarmonicsSettings } from './settings.ts';

const EXPLAINED_BUSES = 5;

function refuseIfTooLarge({ network, orders }: State, scenarios: number): void {
  const values = 2 * network.nodes.length * (orders.length + 1) * scenarios;
  if (values <= sizeLimits.resultValues) return;
  const message = text(
    en`${network.nodes.length} nodes at ${orders.length} orders in ${scenarios} scenarios make about ${values} values; the limit is ${sizeLimits.resultValues}. Run fewer scenarios in one study.`,
    pt`${network.nodes.length} nós em ${orders.length} ordens e ${scenarios} cenários dão cerca de ${values} valores; o limite é ${sizeLimits.resultValues}. Use menos cenários por estudo.`,
  );
  throw new InputError({ code: 'too-large', path: ['scenarios'], message });
}

/** Explains the buses that stand worst against their voltage limits, each at the order that weighs most. */
function explainWorst(checks: Check[], states: State[], scenarios: ScenarioResult[]): Cause[] {
  const causes = new Map<string, Cause>();
  const explainers = new Map<string, (node: number) => Cause>();
  for (const check of checks) {
    if (causes.size === EXPLAINED_BUSES) break;
    if (!check.clause.startsWith('voltage') || causes.has(check.bus) || check.value < 1e-9) continue;
    const s = scenarios.findIndex(({ id }) => id === check.scenario);
    const node = scenarios[s].buses.findIndex(({ id, phase }) => id === check.bus && phase === check.phase);
    const counted = scenarios[s].buses[node].harmonics.filter(
      ({ order }) => check.clause === 'voltage-thd' || check.clause === `voltage-${orderGroup(order)}`,
    );
    const order = check.order ?? highest(counted, ({ volts }) => volts)?.order;
    if (order === undefined) continue;
    const explain = explainers.get(`${s} ${order}`) ?? voltageExplainer(states[s], order);
    explainers.set(`${s} ${order}`, explain);
    causes.set(check.bus, explain(node));
  }
  return [...causes.values()];
}

export function runHarmonics(
  source: Case,
  settings: Omit<HarmonicsSettings, 'id' | 'kind'> = {},
  context?: Pick<StudyContext<never>, 'progress'>,
): HarmonicsResult {
  const notebook = new Notebook();
  const criteria = criteriaOrDefault(settings, source, notebook);
  const count = scenariosOf(source, settings).length;
  const states: State[] = [];
  const scenarios: ScenarioResult[] = [];
  noteShortcuts(source, notebook);
  for (const state of scenarioStates(source, settings, notebook)) {
    refuseIfTooLarge(state, count);
    const flow = solveHarmonicFlow(state);
    const scenario = { ...scenarioResult(flow), pcc: settings.pcc && pccFlows(flow, settings.pcc) };
    noteCautions(scenario, notebook);
    states.push(state);
    scenarios.push(scenario);
    context?.progress({ fraction: scenarios.length / count });
  }
  addDemandDistortion(scenarios);

  const pcc = settings.pcc && pccOf(source, settings.pcc, states, scenarios, notebook);
  const isDistorted = states.some(({ orders }) => orders.length > 0);
  const checks = judge(scenarios, criteria, notebook, pcc);
  return finiteResult({
    kind: 'harmonics',
    compliant: checks.some(isBroken) ? false : (checks.length > 0 && isDistorted) || undefined,
    criteria: criteria.settings,
    causes: explainWorst(checks, states, scenarios),
    notes: notebook.notes(),
    pcc,
    checks,
    scenarios,
  });
}

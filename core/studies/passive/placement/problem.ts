import type { Case } from '../../../case/schema.ts';
import { baseOhms, phaseVolts } from '../../../elements/bus.ts';
import { filterGain } from '../../../elements/filter.ts';
import { InputError } from '../../../language/faults.ts';
import type { Notebook } from '../../../language/notebook.ts';
import { en, pt, text } from '../../../language/text.ts';
import { legImpedance } from '../../../network/leg.ts';
import { magnitude } from '../../../numeric/complex.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { settingFault } from '../../setting-fault.ts';
import { investmentIn } from '../economics.ts';
import { PlanEvaluator, type Outcome } from '../evaluation/evaluator.ts';
import { isBreach } from '../findings.ts';
import { partPowers } from '../part-duty.ts';
import { pricesOf, type Prices } from '../prices.ts';
import { searchLimits } from '../requirements.ts';
import { RobustnessGate } from '../robustness/gate.ts';
import { isFilter, legOf, nameplateRatings, shuntMaker, type Shunt } from '../shunt.ts';
import { candidateBuses, ungroundedSites } from '../sites.ts';
import {
  placementDefaults,
  type FilterOption,
  type PlacementSettings,
  type Terms,
  type Weights,
} from './settings.ts';

export interface PlacedDevice {
  bus: string;
  option: string;
  modules: number;
}

/** One option, in some number of modules, at one bus. A plan is a set of choices at different sites. */
export interface Choice {
  device: PlacedDevice;
  site: number;
  /** Choices of one option act on the same orders, and are bounded together. */
  group: number;
  shunts: Shunt[];
  /** It costs at least `fixedCost + dutyCost·v²`, v being its fundamental voltage in per unit, up to 1. */
  fixedCost: number;
  dutyCost: number;
}

/** What one search minimises. A sweep is several searches on one problem. */
export interface Goal {
  weights: Weights;
  maxDevices: number;
}

export interface RatedPlan {
  /** Indexes of its choices, rising. */
  choices: number[];
  objective: number;
  /** Zero when it meets every requirement; otherwise the worst reading over its limit. */
  violation: number;
  /** Breaks ties. */
  thdSquaredSum: number;
}

const UNSOLVED = 1e12;
/** A set of groups fits in the bits of one number. */
const MOST_GROUPS = 24;

export function weightedSum(weights: Weights, terms: Terms): number {
  const { deviceCount = 0, cost = 0 } = weights;
  return deviceCount * terms.deviceCount + cost * terms.cost + distortionTerm(weights, terms);
}

export function distortionTerm(
  { thdSquaredSum = 0, oddSum = 0, triplenSum = 0 }: Weights,
  terms: Pick<Terms, 'thdSquaredSum' | 'oddSum' | 'triplenSum'>,
): number {
  return thdSquaredSum * terms.thdSquaredSum + oddSum * terms.oddSum + triplenSum * terms.triplenSum;
}

export function goalOf(settings: PlacementSettings): Goal {
  const { minimise = { deviceCount: 1 }, maxDevices = placementDefaults.maxDevices } = settings;
  return { weights: minimise, maxDevices };
}

/** Feasible first, then by objective, then the less distorted. The order is total, so no tie is left to chance. */
export function comparePlans(a: RatedPlan, b: RatedPlan): number {
  return (
    a.violation - b.violation ||
    a.objective - b.objective ||
    a.thdSquaredSum - b.thdSquaredSum ||
    a.choices.length - b.choices.length ||
    (a.choices.map((choice, i) => choice - b.choices[i]).find((difference) => difference !== 0) ?? 0)
  );
}

/** What the fundamental alone asks of the reactor and resistor at nominal voltage, under either model of shunts. */
function fundamentalDutyCost(shunt: Shunt, kv: number, prices: Prices): number {
  if (!isFilter(shunt) || shunt.cost !== undefined) return 0;
  const path = legOf(shunt, baseOhms(shunt.kv ?? kv, shunt.kvar));
  const ohms = Math.max(magnitude(legImpedance(path, 1)), path.xcOhm / filterGain(shunt));
  const { reactorVars, resistorWatts } = partPowers(path, [{ order: 1, amps: phaseVolts(kv) / ohms }]);
  return (3 * (prices.reactorPerKvar * reactorVars + prices.resistorPerKw * resistorWatts)) / 1000;
}

function choicesOf(
  source: Case,
  settings: PlacementSettings,
  buses: string[],
  inDelta: Set<string>,
  prices: Prices,
): Choice[] {
  const makeShunt = shuntMaker(source, settings, inDelta);
  const kvOf = new Map(source.buses.map(({ id, kv }) => [id, kv]));
  const choice = (site: number, option: FilterOption, modules: number): Choice => {
    const bus = buses[site];
    const kvar = sumOf(option.branches, (branch) => branch.kvar);
    const shunts = option.branches.map((branch, index) => ({
      ...makeShunt(bus, { ...branch, kvar: branch.kvar * modules }, index),
      ...(option.cost !== undefined && { cost: (option.cost * modules * branch.kvar) / kvar }),
    }));
    return {
      device: { bus, option: option.id, modules },
      site,
      group: settings.options.indexOf(option) % MOST_GROUPS,
      shunts,
      fixedCost: sumOf(shunts, (shunt) => shunt.cost ?? investmentIn(nameplateRatings(shunt), prices)),
      dutyCost: sumOf(shunts, (shunt) => fundamentalDutyCost(shunt, kvOf.get(bus) ?? NaN, prices)),
    };
  };
  const allowed = settings.options.map((option) => ({ option, at: new Set(option.buses ?? buses) }));
  const count = sumOf(
    allowed,
    ({ option, at }) => (option.maxModules ?? 1) * buses.filter((bus) => at.has(bus)).length,
  );
  if (count === 0) {
    const message = text(
      'no option is allowed at any candidate bus.',
      'nenhuma opção é permitida em barra candidata alguma.',
    );
    throw new InputError(settingFault(source, settings, ['options'], 'no-candidates', message));
  }
  if (count > searchLimits.choices) {
    const message = text(
      en`the candidates, options and modules make ${count} choices; the limit is ${searchLimits.choices}. List fewer of them.`,
      pt`as candidatas, opções e módulos dão ${count} escolhas; o limite é ${searchLimits.choices}. Reduza as listas.`,
    );
    throw new InputError(settingFault(source, settings, ['candidates'], 'too-large', message));
  }
  return buses.flatMap((bus, site) =>
    allowed
      .filter(({ at }) => at.has(bus))
      .flatMap(({ option }) =>
        Array.from({ length: option.maxModules ?? 1 }, (_, n) => choice(site, option, n + 1)),
      ),
  );
}

export class PlacementProblem {
  readonly evaluator: PlanEvaluator;
  readonly choices: Choice[];
  readonly groups: number;
  readonly prices: Prices;
  readonly gate: RobustnessGate | undefined;

  constructor(source: Case, settings: PlacementSettings, notebook?: Notebook) {
    const weighted = [settings.minimise, ...(settings.sweepWeights ?? [])].some((weights) => weights?.cost);
    this.prices = pricesOf(settings.costs, notebook);
    this.evaluator = new PlanEvaluator(source, settings, { prices: weighted ? this.prices : undefined });
    const buses = candidateBuses(source, settings, this.evaluator, notebook);
    const inDelta = ungroundedSites(buses, this.evaluator.states, settings, notebook);
    this.choices = choicesOf(source, settings, buses, inDelta, this.prices);
    this.groups = Math.min(MOST_GROUPS, settings.options.length);
    this.gate = settings.robustness && new RobustnessGate(source, settings, settings.robustness);
  }

  shuntsOf(choices: readonly number[]): Shunt[] {
    return choices.flatMap((index) => this.choices[index].shunts);
  }

  evaluate(choices: readonly number[]): Outcome | undefined {
    return this.evaluator.evaluate(this.shuntsOf(choices));
  }

  /** Robustness is costly, and is tried only when `matters` says that the plan would otherwise be kept. */
  rate(unsorted: readonly number[], weights: Weights, matters: (plan: RatedPlan) => boolean): RatedPlan {
    const choices = unsorted.toSorted((a, b) => a - b);
    const outcome = this.evaluate(choices);
    if (!outcome) return { choices, objective: 0, violation: UNSOLVED, thdSquaredSum: 0 };
    const { thdSquaredSum, oddSum, triplenSum, investment: cost } = outcome;
    const objective = weightedSum(weights, {
      deviceCount: choices.length,
      cost,
      thdSquaredSum,
      oddSum,
      triplenSum,
    });
    const plan = { choices, objective, violation: isBreach(outcome) ? outcome.share : 0, thdSquaredSum };
    // A fragile plan ranks before every plan that breaks a limit, whose violation is above 1.
    if (this.gate && plan.violation === 0 && matters(plan))
      plan.violation = 1e-3 * this.gate.shortfall(this.shuntsOf(choices), outcome.pcc);
    return plan;
  }

  /** How many plans of at most `maxDevices` there are, the empty one included. */
  countPlans(maxDevices: number): number {
    const ways = [1, ...Array.from({ length: maxDevices }, () => 0)];
    for (const atSite of Map.groupBy(this.choices, ({ site }) => site).values())
      for (let n = maxDevices; n > 0; n--) ways[n] += ways[n - 1] * atSite.length;
    return sumOf(ways, (count) => count);
  }
}

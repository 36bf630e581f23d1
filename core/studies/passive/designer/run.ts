import type { Case } from '../../../case/schema.ts';
import { baseOhms, phaseVolts } from '../../../elements/bus.ts';
import { filterLeg, type Filter } from '../../../elements/filter.ts';
import { isGrounded } from '../../../elements/wiring.ts';
import { scenarioStates } from '../../../harmonics/state.ts';
import { InputError } from '../../../language/faults.ts';
import { Notebook } from '../../../language/notebook.ts';
import { en, fixed, pt, text } from '../../../language/text.ts';
import { legImpedance, type Leg } from '../../../network/leg.ts';
import { magnitude } from '../../../numeric/complex.ts';
import { highest, maxOf } from '../../../numeric/extremes.ts';
import { exceeds } from '../../../standards/criteria.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import { shortCircuitAmps } from '../../harmonics/pcc.ts';
import { bankCurrents } from '../../harmonics/readings.ts';
import type { BankResult, ScenarioResult } from '../../harmonics/result.ts';
import type { ScanPoint } from '../../scan/result.ts';
import { runScan } from '../../scan/run.ts';
import type { StudyResult } from '../../study.ts';
import { settingFault } from '../../setting-fault.ts';
import { Appraiser, banksOf, type Appraisal, type Baseline } from '../appraisal.ts';
import { pricesOf } from '../prices.ts';
import { asBuilt } from '../robustness/sampler.ts';
import { toleranceDefaults } from '../robustness/settings.ts';
import { checkRequirements, mergedNotes } from '../search-notes.ts';
import { shuntMaker, withShunts } from '../shunt.ts';
import { ungroundedSites } from '../sites.ts';
import { partsOf, ratingFactorNeeded, type Part } from './parts.ts';
import { DEFAULT_TO_ORDER, type DesignSettings } from './settings.ts';

type Point = Pick<ScanPoint, 'order' | 'ohms'>;

export interface Impedance {
  points: Point[];
  resonances: (Point & { nearOrder: number | null })[];
}

export interface DesignResult extends StudyResult {
  kind: 'filter-design';
  filter: Filter;
  busKv: number;
  /** The like branches that the filter is made of, and the components of one. */
  branches: number;
  parts: Part[];
  /** At the bus's nominal voltage. */
  outputKvar: number;
  tunedHertz: number;
  /** Where the tuning can fall with the usual tolerances on capacitance and inductance. */
  tuningBand: [number, number];
  /** The least rated voltage of the capacitors, at the same capacitance, that meets IEEE 18. */
  leastRatedKv: number;
  highestVoltagePu: number;
  /** `null` on an ideal source. */
  shortCircuitAmps: number | null;
  /** At the bus, in the scenario in which it is most distorted. */
  impedance: {
    scenario: string;
    injectedOrders: number[];
    before: Impedance;
    after: Impedance;
    filter: Point[];
  };
  before: Baseline;
  after: Appraisal;
}

const SCAN_STEP = 0.05;
const MOST_SCAN_POINTS = 600;

/** One real branch, from the terminals' view of it: a star equivalent, save for one branch between two phases. */
function branchOf(filter: Filter, busKv: number, terminals: readonly BankResult[]) {
  const phases = terminals[0].phase === undefined ? 3 : terminals.length;
  const single = phases === 2 && !isGrounded(filter.connection);
  const acrossPhases = single || (phases === 3 && filter.connection === 'delta');
  const branches = single ? 1 : phases;
  const ratedKv = filter.kv ?? busKv;
  const ratedVolts = acrossPhases ? 1000 * ratedKv : phaseVolts(ratedKv);
  const xcOhm = (branches * ratedVolts ** 2) / (1000 * filter.kvar);
  return {
    branches,
    ratedVolts,
    path: filterLeg(filter, xcOhm),
    ampsShare: acrossPhases && !single ? 1 / Math.sqrt(3) : 1,
  };
}

function impedanceOf(
  source: Case,
  filter: Filter,
  scenario: string,
  star: Leg,
  toOrder: number,
): DesignResult['impedance'] {
  const step = Math.max(SCAN_STEP, SCAN_STEP * Math.ceil(toOrder / MOST_SCAN_POINTS / SCAN_STEP));
  const [before, after] = [source, withShunts(source, [filter])].map(
    (network) => runScan(network, { bus: filter.bus, scenarios: [scenario], toOrder, step }).scenarios[0],
  );
  const rounded = (order: number, ohms: number): Point => ({ order, ohms: Number(ohms.toPrecision(6)) });
  const curve = ({ points, resonances }: typeof before): Impedance => ({
    points: points.map(({ order, ohms }) => rounded(order, ohms)),
    resonances: resonances.map(({ order, ohms, nearOrder }) => ({ order, ohms, nearOrder })),
  });
  return {
    scenario,
    injectedOrders: before.injectedOrders.filter((order) => order <= toOrder),
    before: curve(before),
    after: curve(after),
    filter: before.points.map(({ order }) => rounded(order, magnitude(legImpedance(star, order)))),
  };
}

function tuningBandOf(filter: Filter): [number, number] {
  const tuning = (side: number): number =>
    asBuilt(filter, {
      capacitance: 1 + (side * toleranceDefaults.capacitancePercent) / 100,
      inductance: 1 + (side * toleranceDefaults.inductancePercent) / 100,
      resistance: 1,
    }).tunedOrder;
  return [tuning(1), tuning(-1)];
}

function noteHazards(
  { filter, tuningBand: [, top], impedance }: Pick<DesignResult, 'filter' | 'tuningBand' | 'impedance'>,
  notebook: Notebook,
): void {
  const sharp = filter.kind === 'tuned' || filter.kind === 'detuned';
  const crossed = impedance.injectedOrders.find((order) => order < top && order > 0.9 * filter.tunedOrder);
  if (sharp && crossed !== undefined) {
    notebook.warn('tuning-above-order', () =>
      text(
        en`With the usual tolerances the tuning can reach order ${fixed(top, 2)}, above the injected order ${crossed}, which the filter could then amplify. Tune it lower, or give the reactor taps.`,
        pt`Com as tolerâncias usuais a sintonia pode chegar à ordem ${fixed(top, 2)}, acima da ordem injetada ${crossed}, que o filtro poderia então amplificar. Sintonize-o mais abaixo, ou preveja derivações no reator.`,
      ),
    );
  }
  for (const { order, nearOrder } of impedance.after.resonances) {
    if (nearOrder === null || impedance.before.resonances.some((old) => old.nearOrder === nearOrder))
      continue;
    notebook.warn(`new-resonance-${nearOrder}`, () =>
      text(
        en`The filter brings a parallel resonance to order ${fixed(order, 2)}, near the injected order ${nearOrder}.`,
        pt`O filtro leva uma ressonância paralela à ordem ${fixed(order, 2)}, perto da ordem injetada ${nearOrder}.`,
      ),
    );
  }
}

export function runDesign(source: Case, settings: DesignSettings): DesignResult {
  const notebook = new Notebook();
  const { bus, toOrder = Math.max(DEFAULT_TO_ORDER, Math.ceil(1.3 * settings.filter.tunedOrder)) } = settings;
  const requirements = { ...settings, ...criteriaOrDefault(settings, source, notebook).settings };
  checkRequirements(source, requirements, notebook);
  const appraiser = new Appraiser(source, requirements, pricesOf(settings.costs, notebook), notebook);
  const nodesIn = ({ buses }: ScenarioResult) => buses.filter(({ id }) => id === bus);
  const live = appraiser.study.scenarios.filter((scenario) => nodesIn(scenario).length > 0);
  const worst = highest(live, (scenario) => maxOf(nodesIn(scenario), ({ thdPercent }) => thdPercent));
  if (!worst) {
    const message = text(
      `bus "${bus}" is out of service in every scenario.`,
      `a barra "${bus}" está fora de serviço em todos os cenários.`,
    );
    throw new InputError(settingFault(source, settings, ['bus'], 'bus-out-of-service', message));
  }
  const busKv = nodesIn(worst)[0].kv;
  const states = [...scenarioStates(source, { scenarios: live.map(({ id }) => id) })];
  const makeShunt = shuntMaker(source, settings, ungroundedSites([bus], states, settings, notebook));
  const filter = { ...makeShunt(bus, settings.filter), ...settings.filter };
  const study = appraiser.studyWith([filter]);
  const after = appraiser.appraise([filter], study);
  const terminals = study.scenarios
    .map((scenario) => banksOf(scenario, filter))
    .filter((own) => own.length > 0);
  const { branches, ratedVolts, path, ampsShare } = branchOf(filter, busKv, terminals[0]);
  const loadings = terminals
    .flat()
    .map((bank) => bankCurrents(bank).map(({ order, amps }) => ({ order, amps: amps * ampsShare })));
  const parts = partsOf(path, ratedVolts, source.frequencyHz, loadings);
  const needed = maxOf(parts, ({ duty }) => (duty ? ratingFactorNeeded(duty) : 0));
  const whole = legImpedance(filterLeg(filter, baseOhms(filter.kv ?? busKv, filter.kvar)), 1);
  const star = filterLeg(filter, path.xcOhm * ampsShare ** 2);
  const impedance = impedanceOf(source, filter, worst.id, star, toOrder);
  const tuningBand = tuningBandOf(filter);
  const faultAmps = maxOf(states, (state) => shortCircuitAmps(state, bus));
  noteHazards({ filter, tuningBand, impedance }, notebook);
  return {
    kind: 'filter-design',
    compliant: after.compliant && !exceeds(needed, 1) && study.compliant,
    filter,
    busKv,
    branches,
    parts,
    outputKvar: (-1000 * busKv ** 2 * whole.im) / magnitude(whole) ** 2,
    tunedHertz: filter.tunedOrder * source.frequencyHz,
    tuningBand,
    leastRatedKv: needed * (filter.kv ?? busKv),
    highestVoltagePu: maxOf(study.scenarios.flatMap(nodesIn), ({ voltagePu }) => voltagePu),
    shortCircuitAmps: Number.isFinite(faultAmps) ? faultAmps : null,
    impedance,
    before: appraiser.before,
    after,
    notes: mergedNotes(notebook, study.notes),
  };
}

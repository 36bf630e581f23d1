import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { baseOhms } from '../../core/elements/bus.ts';
import { CompensationProblem, SEARCH_TOLERANCE } from '../../core/studies/passive/compensation/problem.ts';
import { searchFront } from '../../core/studies/passive/compensation/search.ts';
import { PlanEvaluator } from '../../core/studies/passive/evaluation/evaluator.ts';
import { pricesOf } from '../../core/studies/passive/prices.ts';
import { runPlacement } from '../../core/studies/passive/placement/run.ts';
import { isFilter, legOf } from '../../core/studies/passive/shunt.ts';
import { WorkerPool } from '../../electron/workers/pool.ts';
import { writeDss } from '../../projects/formats/dss/write.ts';
import { NO_OPENDSS, openDssLocation, startOpenDss } from '../opendss/engine.ts';
import { validationCase } from '../validation/comparison.ts';
import { median, medianMilliseconds, milliseconds } from './benchmark.ts';

const ORDERS = [5, 7, 11, 13];
const SLOTS = 3;
const RATIO = 'Plans a second on the 69-bus feeder, one thread, against OpenDSS';

const { source: feeder } = validationCase('compensation-69-high');
const pareto = feeder.studies.find(({ id }) => id === 'pareto');

/** The plans that the `pareto` study evaluates, in its order. */
async function searchedPlans() {
  const problem = new CompensationProblem(feeder, pareto);
  const plans = [];
  const rate = (genomes) => {
    plans.push(...genomes.map((genome) => problem.shuntsOf(genome)));
    return genomes.map((genome) => problem.rate(genome));
  };
  await searchFront({ ...pareto, space: problem.space, method: 'improved', rate });
  return plans;
}

/** Each pass builds the network anew and has seen no device before. With `prices`, it finds losses and duty too. */
function ourPass(source, plans, prices) {
  const evaluator = new PlanEvaluator(source, pareto, { prices, tolerance: SEARCH_TOLERANCE });
  return plans.map((plan) => evaluator.evaluate(plan)?.maxThdPercent);
}

/** The circuit stays loaded. A plan edits its banks, and only the voltages are read: no losses, no duty. */
function openDssEvaluation(scratch) {
  const dss = startOpenDss();
  const script = join(scratch, 'feeder.dss');
  writeFileSync(script, writeDss(feeder, { language: 'en' }).content);
  dss.load(script);
  dss.run(`set datapath="${scratch}" tolerance=${SEARCH_TOLERANCE}`);
  for (let slot = 0; slot < SLOTS; slot++)
    for (const kind of ['bare', 'tuned'])
      dss.run(`new capacitor.${kind}${slot} phases=3 bus1=2 kv=12.66 kvar=150`);
  const settingsOf = (shunt) => {
    if (!shunt) return 'enabled=no';
    const { rOhm, xlOhm } = legOf(shunt, baseOhms(12.66, shunt.kvar));
    const tuning = isFilter(shunt) ? ` R=${rOhm} XL=${xlOhm}` : '';
    return `enabled=yes bus1=${shunt.bus} bus2=${shunt.bus}.0.0.0 kvar=${shunt.kvar}${tuning}`;
  };
  return (plan) => {
    const { bare = [], tuned = [] } = Object.groupBy(plan, (shunt) => (isFilter(shunt) ? 'tuned' : 'bare'));
    for (let slot = 0; slot < SLOTS; slot++)
      dss.run(
        `edit capacitor.bare${slot} ${settingsOf(bare[slot])}`,
        `edit capacitor.tuned${slot} ${settingsOf(tuned[slot])}`,
      );
    let worst = 0;
    for (const { loadScale } of feeder.scenarios) {
      dss.run(`set mode=snapshot loadmult=${loadScale}`, 'solve');
      const [first, ...rest] = [dss.volts(), ...dss.solveOrders(ORDERS)];
      for (let at = 0; at < first.length; at += 2) {
        const squared = rest.reduce((sum, volts) => sum + volts[at] ** 2 + volts[at + 1] ** 2, 0);
        worst = Math.max(worst, squared / (first[at] ** 2 + first[at + 1] ** 2));
      }
    }
    return 100 * Math.sqrt(worst);
  };
}

async function besideOpenDss(scratch) {
  const plans = await searchedPlans();
  const sample = plans.filter((_, index) => index % 150 === 149);
  const openDss = openDssEvaluation(scratch);
  const plansASecond = async (...passes) => {
    const works = passes.map(
      ([own, pass]) =>
        () =>
          pass(own),
    );
    const times = await medianMilliseconds(works, { rounds: 5, warmUp: 2 });
    return passes.map(([own], side) => (1000 * own.length) / times[side]);
  };
  // The three-phase pass comes last, so that its solver does not share the hot loops of the balanced ones.
  const [ours, priced, theirs] = await plansASecond(
    [plans, (own) => ourPass(feeder, own)],
    [plans, (own) => ourPass(feeder, own, pricesOf(pareto.costs))],
    [sample, (own) => own.map(openDss)],
  );
  const [threePhase] = await plansASecond([
    plans.slice(-1000),
    (own) => ourPass({ ...feeder, model: 'three-phase' }, own),
  ]);
  const differences = ourPass(feeder, sample).map((thd, index) => Math.abs(openDss(sample[index]) / thd - 1));
  const against = `plans a second against ${Math.round(theirs)}`;
  return [
    {
      name: RATIO,
      value: ours / theirs,
      unit: '×',
      atLeast: 100,
      detail: `${Math.round(ours)} ${against}; load flow, four orders and THD in three scenarios; OpenDSS's model is three-phase, ours balanced`,
    },
    {
      name: 'The same, with losses and prices on our side only',
      value: priced / theirs,
      unit: '×',
      detail: `${Math.round(priced)} ${against}`,
    },
    {
      name: 'The same with our three-phase model',
      value: threePhase / theirs,
      unit: '×',
      detail: `${Math.round(threePhase)} ${against}`,
    },
    {
      name: 'Median difference from OpenDSS in the highest THD of those plans',
      value: 100 * median(differences),
      unit: '% of it',
      atMost: 2,
      detail: "OpenDSS keeps each load's harmonic admittance as it was without the plan",
    },
  ];
}

async function paretoRun() {
  const threads = availableParallelism();
  const pool = new WorkerPool({ threads });
  const run = () => pool.run('study/preview', { draft: feeder, settings: pareto });
  const first = await milliseconds(run);
  const [warm] = await medianMilliseconds([run], { rounds: 5, warmUp: 1 });
  await pool.close();
  const detail = `15,000 plans and 100 confirmations on ${threads} threads; ${(first / 1000).toFixed(1)} s the first time, starting them`;
  return { name: 'The pareto study of compensation-69-high', value: warm / 1000, unit: 's', detail };
}

async function proof() {
  const { source } = validationCase('tuned-33');
  const candidates = source.buses.slice(6, 18).map(({ id }) => id);
  const settings = {
    ...source.studies.find(({ id }) => id === 'cleanest'),
    candidates,
    maxDevices: 3,
    timeLimitSeconds: 3600,
  };
  let search;
  const bounded = await milliseconds(async () => ({ search } = await runPlacement(source, settings)));
  const exhaustive = await milliseconds(() => runPlacement(source, { ...settings, search: 'exhaustive' }));
  const detail = `tuned-33, 3 filters at 12 buses: ${search.plansSolved} of ${search.plansTotal} plans solved, ${search.plansScreened} ruled out singly, in ${(bounded / 1000).toFixed(1)} s`;
  return {
    name: 'Branch and bound against solving every plan',
    value: exhaustive / bounded,
    unit: '× as fast',
    atLeast: 2,
    detail,
  };
}

export default async function passive() {
  const own = [await paretoRun(), await proof()];
  if (!openDssLocation) return [{ name: RATIO, skipped: NO_OPENDSS }, ...own];
  const scratch = mkdtempSync(join(tmpdir(), 'sintonia-opendss-'));
  try {
    return [...(await besideOpenDss(scratch)), ...own];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

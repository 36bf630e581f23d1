import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { baseOhms } from '../../core/elements/bus.ts';
import { seededRandom } from '../../core/numeric/random.ts';
import { PlanEvaluator } from '../../core/studies/passive/evaluation/evaluator.ts';
import { runPlacement } from '../../core/studies/passive/placement/run.ts';
import { pricesOf } from '../../core/studies/passive/prices.ts';
import { legOf, shuntMaker } from '../../core/studies/passive/shunt.ts';
import { WorkerPool } from '../../electron/workers/pool.ts';
import { writeDss } from '../../projects/formats/dss/write.ts';
import { NO_OPENDSS, openDssLocation, startOpenDss } from '../opendss/engine.ts';
import { validationCase } from '../validation/comparison.ts';
import { medianMilliseconds, milliseconds } from './benchmark.ts';

const ORDERS = [5, 7, 11, 13];
const DEVICES = 4;
const RATIO = 'Plans a second on the 69-bus feeder, one thread, against OpenDSS';

const { source: feeder } = validationCase('compensation-69-high');
const pareto = feeder.studies.find(({ id }) => id === 'pareto');

/** Two capacitors and two tuned filters each. */
function randomPlans(count) {
  const random = seededRandom(1);
  const make = shuntMaker(feeder, {});
  const device = (_, slot) => {
    const [bus, kvar] = [pareto.candidates[random.below(68)], 150 * (1 + random.below(5))];
    const tuned = { kind: 'tuned', kvar, tunedOrder: pareto.tunedOrders[random.below(4)], quality: 40 };
    return make(bus, slot < 2 ? { kind: 'capacitor', kvar } : tuned, slot);
  };
  return Array.from({ length: count }, () => Array.from({ length: DEVICES }, device));
}

/** Limits, losses and prices included. The devices are copied, so that none has been seen before. */
function ourEvaluation(source) {
  const evaluator = new PlanEvaluator(source, pareto, { prices: pricesOf(pareto.costs) });
  return (plan) => evaluator.evaluate(plan.map((shunt) => ({ ...shunt }))).maxThdPercent;
}

/** The circuit stays loaded. A plan edits four banks, and only the voltages are read: no losses, no duty. */
function openDssEvaluation(scratch) {
  const dss = startOpenDss();
  const script = join(scratch, 'feeder.dss');
  writeFileSync(script, writeDss(feeder, { language: 'en' }).content);
  dss.load(script);
  dss.run(`set datapath="${scratch}" tolerance=1e-7`);
  for (let slot = 0; slot < DEVICES; slot++)
    dss.run(`new capacitor.plan${slot} phases=3 bus1=2 kv=12.66 kvar=150`);
  return (plan) => {
    plan.forEach((shunt, slot) => {
      const { rOhm, xlOhm } = legOf(shunt, baseOhms(12.66, shunt.kvar));
      const tuning = xlOhm > 0 ? ` R=${rOhm} XL=${xlOhm}` : '';
      dss.run(
        `edit capacitor.plan${slot} bus1=${shunt.bus} bus2=${shunt.bus}.0.0.0 kvar=${shunt.kvar}${tuning}`,
      );
    });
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
  const sides = [
    { evaluate: ourEvaluation(feeder), plans: randomPlans(2000) },
    { evaluate: ourEvaluation({ ...feeder, model: 'three-phase' }), plans: randomPlans(200) },
    { evaluate: openDssEvaluation(scratch), plans: randomPlans(20) },
  ];
  const times = await medianMilliseconds(
    sides.map(
      ({ evaluate, plans }) =>
        () =>
          plans.forEach(evaluate),
    ),
    { rounds: 5, warmUp: 1 },
  );
  const [ours, threePhase, theirs] = sides.map(({ plans }, side) => (1000 * plans.length) / times[side]);
  const differences = sides[2].plans.map((plan) =>
    Math.abs(sides[2].evaluate(plan) / sides[0].evaluate(plan) - 1),
  );
  const against = `plans a second against ${Math.round(theirs)}`;
  return [
    {
      name: RATIO,
      value: ours / theirs,
      unit: '×',
      atLeast: 100,
      detail: `${Math.round(ours)} ${against}; OpenDSS's model is three-phase, ours balanced`,
    },
    {
      name: 'The same with our three-phase model',
      value: threePhase / theirs,
      unit: '×',
      detail: `${Math.round(threePhase)} ${against}`,
    },
    {
      name: 'Largest difference from OpenDSS in the highest THD of those plans',
      value: 100 * Math.max(...differences),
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
  const [warm] = await medianMilliseconds([run], { rounds: 3, warmUp: 0 });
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

import type { Case } from '../../../case/schema.ts';
import { InputError } from '../../../language/faults.ts';
import { en, pt, text } from '../../../language/text.ts';
import { magnitude } from '../../../numeric/complex.ts';
import { maxOf } from '../../../numeric/extremes.ts';
import { settingFault } from '../../setting-fault.ts';
import type { StudyContext } from '../../study.ts';
import { noteAccuracy, noteFilters } from '../cautions.ts';
import { clockOf } from '../clock.ts';
import { rounded } from '../recording/traces.ts';
import { designOf } from '../run.ts';
import { elementCount, MOST_ELEMENT_STEPS } from '../settings-check.ts';
import type { StabilitySettings } from '../settings.ts';
import { prepare, type Setup } from '../setup.ts';
import { identifyPlants, PROBE_CYCLES } from './identification.ts';
import { traceLoop, type Feedback, type LoopPoint } from './loop.ts';
import { marginsOf, weakness } from './margins.ts';
import type { Plant } from './plant.ts';
import type { Locus, StabilityResult, StateResult } from './result.ts';
import type { SiteView } from './site-view.ts';
import { STEP_CYCLES, stepResponse } from './step-response.ts';

/** Curves are drawn for as many states as keep within these, and always for one. */
const CHARTED = { loci: 48, elementSteps: 3e8 };
/** Where every locus is this near to the origin, only some of the points are kept. */
const FAINT = 0.02;

/** Each filter alone, then all together. */
function loopsOf(feedbacks: Feedback[]): Feedback[][] {
  const alone = feedbacks.map((feedback) => [feedback]);
  return feedbacks.length > 1 ? [...alone, feedbacks] : alone;
}

function lociOf({ channel }: Plant, points: LoopPoint[]): Locus[] {
  const kept = points.filter(({ values }, p) => p % 4 === 0 || maxOf(values, magnitude) > FAINT);
  return points[0].values.map((_, k) => ({
    channel,
    orders: kept.map(({ order }) => Number(order.toFixed(5))),
    re: kept.map(({ values }) => Number(values[k].re.toPrecision(4))),
    im: kept.map(({ values }) => Number(values[k].im.toPrecision(4))),
  }));
}

function withCurves(
  result: StateResult,
  view: SiteView,
  feedbacks: Feedback[],
  { clock, orders }: Setup,
): StateResult {
  const [space] = view.plants;
  const scanned = space.orders.filter((order) => order >= 1 && order <= Math.max(...orders) + 2);
  return {
    ...result,
    loops: loopsOf(feedbacks).map((loop, l) => ({
      ...result.loops[l],
      loci: view.plants.flatMap((plant) => lociOf(plant, traceLoop(plant, loop, clock))),
      step: stepResponse(view, loop, clock),
    })),
    plants: identifyPlants(
      view,
      feedbacks.map(({ plan }) => plan),
      orders,
      clock,
    ),
    scans: feedbacks.map((_, f) =>
      scanned.map((order) => ({ order: rounded(order), ohms: rounded(magnitude(space.at(order)[f][f])) })),
    ),
  };
}

/** The work of drawing one state's curves, which is refused at once where it would take too long. */
function curveWork(source: Case, settings: StabilitySettings): number {
  const cycles = (settings.filters.length + 1) * (STEP_CYCLES + PROBE_CYCLES);
  const work =
    (elementCount(source) * cycles * 2 * Math.PI) / clockOf(source.frequencyHz, settings).stepRadians;
  if (work <= MOST_ELEMENT_STEPS) return work;
  const message = text(
    en`${elementCount(source)} elements and ${settings.filters.length} filters are too many for one analysis. List fewer filters, or lengthen the step.`,
    pt`${elementCount(source)} elementos e ${settings.filters.length} filtros são demais para uma análise. Liste menos filtros ou aumente o passo.`,
  );
  throw new InputError(settingFault(source, settings, ['filters'], 'too-large', message));
}

export function runStability(
  source: Case,
  settings: StabilitySettings,
  context?: Pick<StudyContext<never>, 'progress'>,
): StabilityResult {
  const work = curveWork(source, settings);
  const setup = prepare(source, settings, (fraction) => context?.progress({ fraction: 0.2 * fraction }));
  const { clock, notebook } = setup;
  const feedbacks = setup.tune(settings.filters);
  noteAccuracy(setup);
  noteFilters(setup, feedbacks);
  notebook.assume('margins-at-top-gain', () =>
    text(
      'Margins are those of the linear loop with every order at the highest gain that its strategy may reach, and no current limit. The slower loops that set the gains are checked by simulation.',
      'As margens são as da malha linear com cada ordem no maior ganho que sua estratégia pode atingir, sem limite de corrente. As malhas mais lentas, que ajustam os ganhos, verificam-se por simulação.',
    ),
  );

  const stages = setup.scenarios.flatMap(({ id, stages: each }) => each.map((stage) => ({ id, ...stage })));
  const states = stages.map(({ sample, state }, s): StateResult => {
    context?.progress({ fraction: 0.2 + (0.2 * s) / stages.length });
    const loops = loopsOf(feedbacks).map((loop) => ({
      buses: loop.map(({ plan }) => plan.bus),
      ...marginsOf(setup.viewOf(state).plants.map((plant) => traceLoop(plant, loop, clock))),
    }));
    return { fromSeconds: rounded(sample * clock.sampleSeconds), loops };
  });
  const room = Math.max(
    1,
    Math.floor(Math.min(CHARTED.loci / (2 * feedbacks.length), CHARTED.elementSteps / work)),
  );
  const charted = [...states.keys()]
    .sort((a, b) => maxOf(states[b].loops, weakness) - maxOf(states[a].loops, weakness))
    .slice(0, room);
  charted.forEach((s, done) => {
    context?.progress({ fraction: 0.4 + (0.6 * done) / charted.length });
    states[s] = withCurves(states[s], setup.viewOf(stages[s].state), feedbacks, setup);
  });

  return {
    kind: 'stability',
    compliant: states.every(({ loops }) => loops.every(({ stable }) => stable)),
    notes: notebook.notes(),
    orders: setup.orders,
    filters: feedbacks.map(designOf),
    scenarios: setup.scenarios.map(({ id }) => ({
      id,
      states: states.filter((_, s) => stages[s].id === id),
    })),
  };
}

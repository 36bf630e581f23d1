import type { Case } from '../../case/schema.ts';
import { Notebook } from '../../language/notebook.ts';
import { maxOf, sumOf } from '../../numeric/extremes.ts';
import { isBroken } from '../../standards/compliance.ts';
import { judge } from '../harmonics/judge.ts';
import { addDemandDistortion } from '../harmonics/readings.ts';
import type { StudyContext } from '../study.ts';
import { noteAccuracy, noteFilters, noteRun, noteSupervision } from './cautions.ts';
import { clockOf } from './clock.ts';
import { rounded } from './recording/traces.ts';
import {
  NOTHING_INJECTED,
  type Comparison,
  type ControlResult,
  type ControlScenario,
  type FilterDesign,
} from './result.ts';
import { checkLength } from './settings-check.ts';
import type { ControlSettings, StrategyName } from './settings.ts';
import { prepare, type Setup } from './setup.ts';
import { Simulation } from './simulation.ts';
import type { Feedback } from './stability/loop.ts';

const SAMPLES_BETWEEN_REPORTS = 256;

type Run = Omit<ControlScenario, 'comparisons'>;

export function designOf({ plan, tuning }: Feedback): FilterDesign {
  const { bus, maxAmps, strategy, inverter } = plan;
  return {
    bus,
    maxAmps,
    strategy,
    inverter: inverter && { inductorMillihenries: inverter.millihenries, dcVolts: inverter.dcVolts },
    tuning,
  };
}

export function prepareSimulation(
  source: Case,
  settings: ControlSettings,
  context?: Pick<StudyContext<never>, 'progress'>,
): { setup: Setup; feedbacks: Feedback[] } {
  checkLength(source, settings, clockOf(source.frequencyHz, settings));
  const setup = prepare(source, settings, () => context?.progress({ fraction: 0 }));
  const feedbacks = setup.tune(settings.filters ?? []);
  noteAccuracy(setup);
  noteFilters(setup, feedbacks);
  noteSupervision(setup, settings);
  return { setup, feedbacks };
}

export function controlResult(
  setup: Setup,
  feedbacks: readonly Feedback[],
  scenarios: ControlScenario[],
): ControlResult {
  const { criteria, notebook, clock, orders } = setup;
  addDemandDistortion(scenarios);
  const checks = judge(scenarios, criteria, notebook);
  const notes = notebook.notes();
  const fails = scenarios.some(({ outcome }) => outcome === 'oscillating') || checks.some(isBroken);
  const isTested = checks.length > 0 && !notes.some(({ code }) => code === NOTHING_INJECTED);
  return {
    kind: 'control',
    compliant: fails ? false : isTested || undefined,
    criteria: criteria.settings,
    notes,
    stepSeconds: clock.stepSeconds,
    sampleHz: Number((1 / clock.sampleSeconds).toPrecision(12)),
    orders,
    filters: feedbacks.map((feedback, f) => ({
      ...designOf(feedback),
      amps: maxOf(scenarios, ({ filters }) => filters[f].amps),
    })),
    checks,
    scenarios,
  };
}

export function comparisonOf(strategy: StrategyName, run: Run, { criteria }: Setup): Comparison {
  const { outcome, buses, filters, traces } = run;
  return {
    strategy,
    outcome,
    compliant: outcome !== 'oscillating' && !judge([run], criteria, new Notebook()).some(isBroken),
    worstThdPercent: maxOf(buses, ({ thdPercent }) => thdPercent),
    filters: filters.map(({ bus, amps }) => {
      const own = buses.find(({ id }) => id === bus);
      return {
        bus,
        amps,
        thdPercent: own?.thdPercent ?? 0,
        worstOrderPercent: maxOf(own?.harmonics ?? [], ({ percent }) => percent),
      };
    }),
    traces: {
      worstThdPercent: traces.worstThdPercent,
      totalAmps: traces.seconds.map((_, n) => rounded(sumOf(traces.filters, ({ amps }) => amps[n]))),
    },
  };
}

/** With the built-in controllers. */
export function runToEnd(simulation: Simulation, progress: (fraction: number) => void): Run {
  while (simulation.advance()) {
    for (const unit of simulation.units) unit.control();
    if (simulation.sample % SAMPLES_BETWEEN_REPORTS === 0)
      progress(simulation.sample / simulation.lastSample);
  }
  return simulation.finish();
}

export function runControl(
  source: Case,
  settings: ControlSettings,
  context?: Pick<StudyContext<never>, 'progress'>,
): ControlResult {
  const { setup, feedbacks } = prepareSimulation(source, settings, context);
  const filters = settings.filters ?? [];
  const rivals = [...new Set(filters.length > 0 ? settings.compare : [])].map((strategy) => ({
    strategy,
    feedbacks: setup.tune(filters.map((filter) => ({ ...filter, strategy }))),
  }));
  const runs = setup.scenarios.length * (1 + rivals.length);
  let done = 0;

  const finish = (simulation: Simulation): Run => {
    const run = runToEnd(simulation, (fraction) => context?.progress({ fraction: (done + fraction) / runs }));
    done++;
    return run;
  };

  const scenarios = setup.scenarios.map(({ stages }) => {
    const simulation = new Simulation(setup, settings, stages, feedbacks, { waveforms: true });
    const run = finish(simulation);
    noteRun(setup, simulation, run);
    const comparisons = rivals.map((rival) =>
      comparisonOf(
        rival.strategy,
        finish(new Simulation(setup, settings, stages, rival.feedbacks, { waveforms: false })),
        setup,
      ),
    );
    return { ...run, comparisons };
  });
  return controlResult(setup, feedbacks, scenarios);
}

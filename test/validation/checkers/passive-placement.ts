import { studyPlainly } from '../../../core/studies/passive/appraisal.ts';
import { goalOf, PlacementProblem } from '../../../core/studies/passive/placement/problem.ts';
import { withShunts } from '../../../core/studies/passive/shunt.ts';
import { COMPUTED, figure } from '../comparison.ts';

/** The publication's own plan, `{ bus: option }`, as our solver rates it. */
function publishedPlanFigures(source, settings, computed, published) {
  const problem = new PlacementProblem(source, settings);
  const choices = Object.entries(published.plan).map(([bus, option]) =>
    problem.choices.findIndex(({ device }) => device.bus === bus && device.option === option),
  );
  const { objective } = problem.rate(choices, goalOf(settings).weights, () => true);
  const [{ lossKw }] = studyPlainly(withShunts(source, problem.shuntsOf(choices)), settings).scenarios;
  return [
    figure('computed', 'objective of the published plan', objective, computed.objectiveOfPublishedPlan, {
      relative: COMPUTED,
    }),
    figure('published', 'kW lost with the published plan', lossKw, published.lossKw, {
      relative: 5e-4,
      absolute: 0.001,
    }),
  ];
}

export function compare({ source, settings, result, computed, published }) {
  const [best] = result.plans;
  const buses = best.devices.map(({ bus }) => bus);
  const figures = [
    figure('computed', 'objective', best.objective, computed.objective, { relative: COMPUTED }),
    figure('computed', 'lower bound', best.lowerBound, computed.objective, { relative: COMPUTED }),
    figure('computed', 'proven optimal', best.provenOptimal, true),
  ];
  if (computed.buses) {
    return [
      ...figures,
      figure('computed', 'buses', buses, computed.buses),
      figure('published', 'buses', buses, published.buses),
      figure('published', 'objective', best.objective, published.objective, { relative: 0.006 }),
    ];
  }
  // Many plans tie on the number of filters, so only a plan that minimises distortion can be told by name.
  const plan = Object.fromEntries(best.devices.map(({ bus, option }) => [bus, option]));
  const named = settings.minimise.deviceCount ? [] : [figure('computed', 'plan', plan, computed.onePlan)];
  return [...figures, ...named, ...publishedPlanFigures(source, settings, computed, published)];
}

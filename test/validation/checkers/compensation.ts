import { Appraiser } from '../../../core/studies/passive/appraisal.ts';
import { covers } from '../../../core/studies/passive/compensation/pareto.ts';
import { pricesOf } from '../../../core/studies/passive/prices.ts';
import { shuntMaker } from '../../../core/studies/passive/shunt.ts';
import { hypervolume } from '../../hypervolume.ts';
import { COMPUTED, figure } from '../comparison.ts';

const pointOf = ({ npv, maxThdPercent }) => [-npv, maxThdPercent];

/** In percent of the exact front's, up to a point a tenth of its span beyond its worst corner. */
export function hypervolumePercent(plans, exact) {
  const reference = [0, 1].map((k) => {
    const values = exact.map((plan) => pointOf(plan)[k]);
    return Math.max(...values) + 0.1 * (Math.max(...values) - Math.min(...values));
  });
  return (100 * hypervolume(plans.map(pointOf), reference)) / hypervolume(exact.map(pointOf), reference);
}

function pricedPlanFigures(source, settings, { pricedPlan, operatingCostBefore }) {
  const appraiser = new Appraiser(source, settings, pricesOf(settings.costs));
  const make = shuntMaker(source, settings);
  const plan = appraiser.appraise(pricedPlan.devices.map((device) => make(device.bus, device)));
  const close = { relative: COMPUTED };
  return [
    figure('computed', 'operating cost before', appraiser.before.operatingCost, operatingCostBefore, close),
    ...['investment', 'operatingCost', 'npv', 'maxThdPercent'].map((key) =>
      figure('computed', `${key} of the priced plan`, plan[key], pricedPlan[key], close),
    ),
  ];
}

export function compare({ source, settings, result, computed, expected }) {
  const exact = expected.computed.small.front;
  const volume = hypervolumePercent(result.plans, exact);
  if (computed) {
    return [
      figure('computed', '% of the exact hypervolume', volume, 100, { absolute: 0.01 }),
      figure('computed', 'plans on the front', result.plans.length, exact.length),
      ...pricedPlanFigures(source, settings, expected.computed),
    ];
  }
  const beaten = exact.filter((plan) => result.plans.some((ours) => covers(pointOf(ours), pointOf(plan))));
  return [
    figure('computed', "% of the small front's hypervolume", volume, 100, { atLeast: true }),
    figure('computed', 'plans of the small front that are beaten', beaten.length, exact.length),
  ];
}

import { add, magnitude, type ComplexVector } from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import type { Random } from '../../numeric/random.ts';
import { sumOfProducts } from '../../numeric/vectors.ts';
import { checkMeters, type Agreement } from './bayes/disagreement.ts';
import { Posterior } from './bayes/posterior.ts';
import { misfitOf } from './linear-model.ts';
import { meterName } from './meter-point.ts';
import type { Problem } from './problem.ts';
import type { MeterResult } from './result.ts';

/** The posterior, and whether each meter is borne out by the others. */
export function weighMeters(
  { points, ports, orders }: Problem,
  random: Random,
): { posterior: Posterior; agreements: Agreement[] } {
  const instruments = points.map(({ meter }) =>
    JSON.stringify([meter.bus, meter.quantity, meter.line, meter.transformer]),
  );
  const witnesses = points.map(({ node, meter }, at) => ({
    siblings: [...points.keys()].filter(
      (other) => instruments[other] === instruments[at] && points[other].node !== node,
    ),
    source: ports.buses.indexOf(meter.bus),
  }));
  const weigh = (thorough: boolean) => {
    const posterior = new Posterior(orders, ports, random, thorough);
    const likeliest = posterior.kept.map(({ hypothesis }) => hypothesis);
    return { posterior, agreements: checkMeters(orders, ports, witnesses, likeliest, random) };
  };
  const quick = weigh(false);
  // Before a meter is blamed, a few large sources are looked for harder: they too make readings look odd.
  return quick.agreements.some(({ disagrees }) => disagrees) ? weigh(true) : quick;
}

/** Each meter beside what the estimate makes of it. */
export function meterResults(
  { points, orders }: Problem,
  agreements: Agreement[],
  estimates: ComplexVector[],
): MeterResult[] {
  return points.map(({ meter, index }, at) => {
    const rows = orders.flatMap(({ order, readings }, k) =>
      readings
        .filter((reading) => reading.meter === at)
        .map((reading) => {
          const estimated = add(reading.known, sumOfProducts(reading.gains, estimates[k]));
          return {
            order,
            measured: magnitude(reading.value),
            estimated: magnitude(estimated),
            misfit: misfitOf(reading, estimated),
          };
        }),
    );
    const size = sumOf(rows, ({ measured }) => measured ** 2);
    return {
      index,
      name: meterName(meter),
      hasAngles: meter.harmonics.some(({ degrees }) => degrees !== undefined),
      unit: meter.quantity === 'voltage' ? 'V' : 'A',
      misfitPercent: size > 0 ? 100 * Math.sqrt(sumOf(rows, ({ misfit }) => misfit ** 2) / size) : 0,
      ...agreements[at],
      harmonics: rows.map(({ order, measured, estimated }) => ({ order, measured, estimated })),
    };
  });
}

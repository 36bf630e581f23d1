import { add, magnitude, type ComplexVector } from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import type { Random } from '../../numeric/random.ts';
import { checkMeters } from './bayes/disagreement.ts';
import { dot, misfitOf } from './linear-model.ts';
import { meterName } from './meter-point.ts';
import type { Problem } from './problem.ts';
import type { MeterResult } from './result.ts';

/** Each meter beside what the estimate makes of it, and whether the other meters bear it out. */
export function meterResults(
  { points, ports, orders }: Problem,
  estimates: ComplexVector[],
  random: Random,
): MeterResult[] {
  const instruments = points.map(({ meter }) =>
    JSON.stringify([meter.bus, meter.quantity, meter.line, meter.transformer]),
  );
  const witnesses = points.map(({ node, meter }, at) => ({
    siblings: [...points.keys()].filter(
      (other) => instruments[other] === instruments[at] && points[other].node !== node,
    ),
    source: ports.buses.indexOf(meter.bus),
  }));
  const agreements = checkMeters(orders, ports, witnesses, random);
  return points.map(({ meter, index }, at) => {
    const rows = orders.flatMap(({ order, readings }, k) =>
      readings
        .filter((reading) => reading.meter === at)
        .map((reading) => {
          const estimated = add(reading.known, dot(reading.gains, estimates[k]));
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

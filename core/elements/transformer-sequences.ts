import type { Circuit, Sequence, Stamp } from '../network/device.ts';
import { addLegAdmittance, leg, seriesLeg, type Leg } from '../network/leg.ts';
import { RADIANS_PER_DEGREE } from '../numeric/complex.ts';
import { baseOhms } from './bus.ts';
import { leakagePercent, type Transformer } from './transformer-schema.ts';
import type { WindingData } from './transformer-windings.ts';
import { completeSeriesStamp } from './two-port.ts';
import { groundsZeroSequence } from './vector-group.ts';

/** Across the `to` winding. */
function coreLegs({ noLoadLossKw, magnetisingPercent, ratedKva }: Transformer, toKv: number): Leg[] {
  return [
    ...(noLoadLossKw ? [leg({ rOhm: baseOhms(toKv, noLoadLossKw) })] : []),
    ...(magnetisingPercent ? [leg({ xlOhm: baseOhms(toKv, (ratedKva * magnetisingPercent) / 100) })] : []),
  ];
}

const scaled = ({ rOhm, xlOhm, xcOhm }: Leg, factor: number): Leg =>
  leg({ rOhm: rOhm * factor, xlOhm: xlOhm * factor, xcOhm: xcOhm * factor });

/** A grounding impedance carries the current of all three phases. `factor` refers it to another winding. */
function withGrounding(path: Leg, { grounding }: WindingData, factor = 1): Leg {
  if (!grounding) return path;
  return {
    ...path,
    rOhm: path.rOhm + 3 * factor * grounding.rOhm,
    xlOhm: path.xlOhm + 3 * factor * grounding.xlOhm,
  };
}

/** The circuit of a two-winding transformer in one sequence, with its resistance multiplied by `heat`. */
export function sequenceCircuit(
  element: Transformer,
  [from, to]: WindingData[],
  sequence: Sequence,
  heat = 1,
): Circuit {
  const toKv = to.kv * to.tap.ratio;
  const ratio = (from.kv * from.tap.ratio) / toKv;
  const percent = leakagePercent(element);
  const ohms = baseOhms(toKv, element.ratedKva) / 100;
  const leakage = seriesLeg(heat * percent.r * ohms, percent.x * ohms);
  const core = coreLegs(element, toKv);
  if (sequence !== 'zero') {
    const shiftDegrees =
      (sequence === 'positive' ? 1 : -1) * (30 * to.lagHours + (element.shiftDegrees ?? 0));
    return { shunts: [[], core], series: { leg: leakage, ratio, shiftDegrees } };
  }
  const zero = scaled(leakage, element.zeroSequenceRatio ?? 1);
  const toCore = to.kind === 'YN' ? core : [];
  if (from.kind === 'YN' && to.kind === 'YN') {
    // Hours 2, 6 and 10 reverse the polarity of a wye; the others only rename its phases.
    const shiftDegrees = Math.abs(to.lagHours) % 4 === 2 ? 180 : 0;
    return {
      shunts: [[], toCore],
      series: { leg: withGrounding(withGrounding(zero, to), from, 1 / ratio ** 2), ratio, shiftDegrees },
    };
  }
  const fromPath = groundsZeroSequence(from.kind, to.kind)
    ? [withGrounding(scaled(zero, ratio ** 2), from)]
    : [];
  const toPath = groundsZeroSequence(to.kind, from.kind) ? [withGrounding(zero, to)] : [];
  return { shunts: [fromPath, [...toPath, ...toCore]] };
}

export function sequenceStamp(
  element: Transformer,
  windings: WindingData[],
  heatAt: (order: number) => number,
): Stamp {
  // A circuit is built again only when a tap or the resistance has moved.
  const known: Partial<Record<Sequence, { heat: number; fromTap: number; toTap: number; circuit: Circuit }>> =
    {};
  return (order, sequence, y) => {
    const heat = heatAt(order);
    const fromTap = windings[0].tap.ratio;
    const toTap = windings[1].tap.ratio;
    let last = known[sequence];
    if (last?.heat !== heat || last.fromTap !== fromTap || last.toTap !== toTap) {
      last = known[sequence] = {
        heat,
        fromTap,
        toTap,
        circuit: sequenceCircuit(element, windings, sequence, heat),
      };
    }
    const { series, shunts } = last.circuit;
    if (series) {
      addLegAdmittance(series.leg, order, y, 3);
      completeSeriesStamp(y, series.ratio, series.shiftDegrees * RADIANS_PER_DEGREE);
    }
    for (const path of shunts[0]) addLegAdmittance(path, order, y, 0);
    for (const path of shunts[1]) addLegAdmittance(path, order, y, 3);
  };
}

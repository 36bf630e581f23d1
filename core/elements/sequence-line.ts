import type { BuildContext } from '../network/build-context.ts';
import type { Circuit, HarmonicModel, Stamp } from '../network/device.ts';
import { leg, legAdmittance, type Leg } from '../network/leg.ts';
import * as c from '../numeric/complex.ts';
import { piStamp, type LineModel } from '../three-phase/pi-stamp.ts';
import { earthReturn, skinFactor } from './line-matrix.ts';
import { completeSeriesStamp } from './two-port.ts';

export interface SequencePi {
  series: Leg;
  bSiemens: number;
}

/** A whole line whose conductors are all alike. */
export interface SequenceData {
  positive: SequencePi;
  zero: SequencePi;
  earthROhm: number;
  earthXOhm: number;
}

type Assumptions = BuildContext['assumptions'];

/** The exact π of a distributed line: Z′ = Z·sinh γ / γ and Y′/2 = (Y/2)·tanh(γ/2) / (γ/2), γ = √(ZY). */
function longLinePi(seriesY: c.Complex, shuntY: c.Complex): { seriesY: c.Complex; endY: c.Complex } {
  const gamma = c.squareRoot(c.divide(shuntY, seriesY));
  const half = c.scale(gamma, 0.5);
  return {
    seriesY: c.multiply(seriesY, c.divide(gamma, c.sinh(gamma))),
    endY: c.multiply(c.divide(shuntY, gamma), c.divide(c.sinh(half), c.cosh(half))),
  };
}

/** The π of one sequence at an order. The earth counts three times in zero sequence, and not in the others. */
function piAt(data: SequenceData, zero: boolean, order: number, { skinEffect, longLines }: Assumptions) {
  const { series, bSiemens } = zero ? data.zero : data.positive;
  const seriesY = legAdmittance(
    skinEffect ? { ...series, rOhm: series.rOhm * skinFactor(order) } : series,
    order,
  );
  const pi =
    longLines && bSiemens > 0
      ? longLinePi(seriesY, c.complex(0, order * bSiemens))
      : { seriesY, endY: c.complex(0, (order * bSiemens) / 2) };
  if (zero && data.earthROhm + data.earthXOhm > 0) {
    pi.seriesY = c.invert(
      c.add(c.invert(pi.seriesY), earthReturn(3 * data.earthROhm, 3 * data.earthXOhm, order)),
    );
  }
  return pi;
}

function balancedStamp(data: SequenceData, assumptions: Assumptions): Stamp {
  return (order, sequence, y) => {
    const { seriesY, endY } = piAt(data, sequence === 'zero', order, assumptions);
    c.setEntry(y, 3, seriesY);
    completeSeriesStamp(y);
    c.addToEntry(y, 0, endY);
    c.addToEntry(y, 3, endY);
  };
}

/** Absent where the line's admittance is not that of fixed components. */
function circuitOf(
  data: SequenceData,
  { skinEffect, longLines }: Assumptions,
): Pick<HarmonicModel, 'circuit' | 'zeroCircuit'> {
  if (skinEffect || longLines || data.earthROhm + data.earthXOhm > 0) return {};
  const [circuit, zeroCircuit] = [data.positive, data.zero].map(({ series, bSiemens }): Circuit => {
    const end = bSiemens > 0 ? [leg({ xcOhm: 2 / bSiemens })] : [];
    return { shunts: [end, end], series: { leg: series, ratio: 1, shiftDegrees: 0 } };
  });
  return { circuit, zeroCircuit };
}

/** Fills a matrix with `mutual` everywhere, and `own` more on its diagonal. */
function fillAlike(matrix: c.ComplexVector, size: number, own: c.Complex, mutual: c.Complex): void {
  for (let at = 0; at < size * size; at++) c.setEntry(matrix, at, mutual);
  for (let at = 0; at < size * size; at += size + 1) c.addToEntry(matrix, at, own);
}

/** The π over `size` conductors, each with the self impedance (Z0 + 2·Z1)/3 and the mutual Zm = (Z0 − Z1)/3. */
function sequencePi(data: SequenceData, size: number, assumptions: Assumptions): LineModel {
  const pi = { size, series: c.complexVector(size * size), end: c.complexVector(size * size) };
  const at: LineModel['at'] = (order) => {
    const positive = piAt(data, false, order, assumptions);
    const zero = piAt(data, true, order, assumptions);
    // Equal currents in all the conductors meet Z1 + size·Zm; any that add up to zero meet Z1.
    const z1 = c.invert(positive.seriesY);
    const commonY = c.invert(c.add(z1, c.scale(c.subtract(c.invert(zero.seriesY), z1), size / 3)));
    fillAlike(pi.series, size, positive.seriesY, c.scale(c.subtract(commonY, positive.seriesY), 1 / size));
    fillAlike(pi.end, size, positive.endY, c.scale(c.subtract(zero.endY, positive.endY), 1 / 3));
    return pi;
  };
  return { size, at };
}

export function sequenceModel(
  data: SequenceData,
  size: number,
  { threePhase, assumptions }: BuildContext,
): HarmonicModel {
  return threePhase
    ? { admittance: piStamp(sequencePi(data, size, assumptions), 1) }
    : { admittance: balancedStamp(data, assumptions), ...circuitOf(data, assumptions) };
}

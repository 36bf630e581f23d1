import type { State } from '../../../harmonics/state.ts';
import { stampEntries, type MatrixEntry } from '../../device-terms.ts';
import type { Weights } from '../placement/settings.ts';
import { bandOf, type Limit, type OrderResponse } from '../problem/problem.ts';

/** The Y for which Re(vᴴYv) is the kW lost in branches and banks, as the harmonic study counts them. */
function lossEntries(state: State, order: number, weight: number): MatrixEntry[] {
  const { devices, phasesPerNode } = state.network;
  const factor = (weight * phasesPerNode) / 1000;
  return devices.flatMap(({ terminals, fromTerminals }, device) =>
    fromTerminals === undefined && !state.models[device].capacitor
      ? []
      : stampEntries(state, device, order)
          .filter(({ row }) => terminals[row] >= 0)
          .map(({ row, column, re, im }) => ({
            row: terminals[row],
            column,
            re: re * factor,
            im: im * factor,
          })),
  );
}

/** The squared terms of the objective at one order, as the product Q·v. Undefined when there are none. */
export function squaredTerms(
  state: State,
  order: number,
  percentPerUnit: Float64Array,
  weights: Weights,
): OrderResponse['weigh'] {
  const thdWeight = Number.isInteger(order) ? (weights.thdSquaredSum ?? 0) : 0;
  const losses = weights.harmonicLossKw ? lossEntries(state, order, weights.harmonicLossKw / 2) : [];
  if (thdWeight === 0 && losses.length === 0) return undefined;
  const diagonal = percentPerUnit.map((scale) => thdWeight * scale * scale);
  return (v) => {
    const weighed = new Float64Array(v.length);
    for (let at = 0; at < v.length; at++) weighed[at] = diagonal[at >> 1] * v[at];
    // Only the Hermitian part of Y loses power: half of Y plus half of Yᴴ.
    for (const { row, column, re, im } of losses) {
      weighed[2 * row] += re * v[2 * column] - im * v[2 * column + 1];
      weighed[2 * row + 1] += re * v[2 * column + 1] + im * v[2 * column];
      weighed[2 * column] += re * v[2 * row] + im * v[2 * row + 1];
      weighed[2 * column + 1] += re * v[2 * row + 1] - im * v[2 * row];
    }
    return weighed;
  };
}

/** The sums of THD and of single orders, one term for each node, or node and order. */
export function summedTerms(
  orders: readonly number[],
  percentPerUnit: Float64Array,
  { thdSum = 0, ihdSum = 0 }: Weights,
): Limit[] {
  const terms = [
    { weight: thdSum, band: bandOf(orders, Number.isInteger) },
    ...orders.map((order) => ({ weight: ihdSum, band: bandOf(orders, (each) => each === order) })),
  ].filter(({ weight, band }) => weight > 0 && band.responses.length > 0);
  return terms.flatMap(({ weight, band }) =>
    [...percentPerUnit].flatMap((scale, row) =>
      scale > 0 ? [{ row, band, bound: 1 / (weight * scale) }] : [],
    ),
  );
}

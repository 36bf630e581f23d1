import type { ComplexVector } from '../../../numeric/complex.ts';
import type { OrderResponse } from './problem.ts';

/** A response whose every column is at hand. */
export function denseResponse(order: number, base: ComplexVector, columns: ComplexVector[]): OrderResponse {
  return {
    order,
    controllable: true,
    base,
    column: (port) => columns[port],
    pull(y) {
      const pulls = new Float64Array(2 * columns.length);
      columns.forEach((column, port) => {
        for (let at = 0; at < y.length; at += 2) {
          pulls[2 * port] += column[at] * y[at] + column[at + 1] * y[at + 1];
          pulls[2 * port + 1] += column[at] * y[at + 1] - column[at + 1] * y[at];
        }
      });
      return pulls;
    },
  };
}

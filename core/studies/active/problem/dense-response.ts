import { complexVector, setEntry, type ComplexVector } from '../../../numeric/complex.ts';
import { innerProduct } from '../../../numeric/vectors.ts';
import type { OrderResponse } from './problem.ts';

/** A response whose every column is at hand. */
export function denseResponse(order: number, base: ComplexVector, columns: ComplexVector[]): OrderResponse {
  return {
    order,
    controllable: true,
    base,
    column: (port) => columns[port],
    pull(y) {
      const pulls = complexVector(columns.length);
      columns.forEach((column, port) => setEntry(pulls, port, innerProduct(y, column)));
      return pulls;
    },
  };
}

import { COMPUTED, figure } from '../comparison.ts';

export function compare({ result, computed }) {
  return Object.entries(computed.ohms).map(([order, ohms]) => {
    const point = result.points.find((candidate) => candidate.order === Number(order));
    return figure('computed', `Ω at order ${order}`, point?.ohms, ohms, { relative: COMPUTED });
  });
}

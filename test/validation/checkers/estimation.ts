import { figure } from '../comparison.ts';

/** The worst relative error of THD that each set of meters may leave, in percent. */
const targets = { 'six-meters': 3, 'three-meters': 8, 'three-meters-one-current': 4 };

export function worstErrorPercent({ scenarios: [{ buses }] }, trueThdPercent) {
  return Math.max(...buses.map(({ id, thdPercent }) => 100 * Math.abs(thdPercent / trueThdPercent[id] - 1)));
}

export function compare({ settings, result, published, expected }) {
  const { trueThdPercent } = expected.computed;
  const worst = worstErrorPercent(result, trueThdPercent);
  const outside = result.scenarios[0].buses.filter(
    ({ id, thdLowPercent, thdHighPercent }) =>
      trueThdPercent[id] < thdLowPercent || trueThdPercent[id] > thdHighPercent,
  );
  return [
    figure('computed', 'worst THD error, %', worst, targets[settings.id], { atMost: true }),
    figure('computed', 'buses whose interval misses the true THD', outside.length, 1, { atMost: true }),
    figure('published', 'worst THD error, %', worst, published.worstErrorPercent, { atMost: true }),
  ];
}

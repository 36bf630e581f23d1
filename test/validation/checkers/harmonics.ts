import { COMPUTED, figure } from '../comparison.ts';

/** How closely each publication can be reproduced; the cases' README gives the reasons. */
const agreement = {
  'tuned-4': { lossKw: { absolute: 0.001 }, lossKvar: { absolute: 0.005 }, oddPercent: { relative: 5e-6 } },
  'tuned-17': { lossKw: { relative: 5e-4 }, lossKvar: { relative: 5e-4 }, oddPercent: { relative: 5e-4 } },
  'tuned-33': { lossKw: { relative: 3e-4 }, lossKvar: { relative: 3e-4 } },
  'active-33': { ihdPercent: { absolute: 0.015 }, thdSquaredSum: { relative: 6e-3 } },
  'active-18': { maxIhdPercent: { absolute: 0.02 } },
};

const byId = (items, id) => items.find((item) => item.id === id);

/** Pairs of a label and two values, for each key that expected.json may hold for one scenario. */
function readings(scenario, key, expected, scenarios) {
  const entries = Object.entries(expected);
  const over = (part, limit) => scenario.buses.filter((bus) => bus[part] > limit).map(({ id }) => id);
  switch (key) {
    case 'overOddLimit':
      return [['buses over 6 % odd', over('oddPercent', 6), expected]];
    case 'overTriplenLimit':
      return [['buses over 5 % triplen', over('triplenPercent', 5), expected]];
    case 'thdSquaredSum':
      return [[key, scenario.buses.reduce((sum, bus) => sum + bus.thdPercent ** 2, 0), expected]];
    case 'maxIhdPercent':
      return entries.map(([id, percent]) => {
        const all = byId(scenarios, id).buses.flatMap((bus) =>
          bus.harmonics.map((harmonic) => harmonic.percent),
        );
        return [`${key} in ${id}`, Math.max(...all), percent];
      });
    case 'ihdPercent':
      return entries.flatMap(([id, orders]) =>
        Object.entries(orders).map(([order, percent]) => {
          const harmonic = byId(scenario.buses, id).harmonics.find((row) => row.order === Number(order));
          return [`${key} of order ${order} at bus ${id}`, harmonic.percent, percent];
        }),
      );
    default:
      if (typeof expected === 'number') return [[key, scenario[key], expected]];
      return entries.map(([id, value]) => [`${key} at bus ${id}`, byId(scenario.buses, id)[key], value]);
  }
}

export function compare({ name, result: { scenarios }, computed, published = {} }) {
  const figures = (against, scenario, values, toleranceOf) =>
    Object.entries(values).flatMap(([key, expected]) =>
      readings(scenario, key, expected, scenarios).map(([label, ours, value]) =>
        figure(against, label, ours, value, toleranceOf(key)),
      ),
    );
  return [
    ...Object.entries(computed).flatMap(([id, values]) =>
      figures('computed', byId(scenarios, id), values, () => ({ relative: COMPUTED })),
    ),
    ...figures('published', scenarios[0], published, (key) => agreement[name][key]),
  ];
}

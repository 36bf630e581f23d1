import { figure } from '../comparison.ts';

const STEADY_STATE = { relative: 0.01, absolute: 1e-9 };
const POINTS_OVER = 0.1;
const MOST_CURRENT_RATIO = 1.5;

/** With no filter, the last cycle is the harmonic study's steady state. */
function idleFigures({ buses }, base) {
  return buses.flatMap((bus) =>
    ['thdPercent', 'voltagePu'].map((key) =>
      figure('computed', `${key} at bus ${bus.id}`, bus[key], base[key][bus.id], STEADY_STATE),
    ),
  );
}

function limitFigures(buses, { thdPercent, ihdPercent }) {
  const within = { atMost: true, absolute: POINTS_OVER };
  return buses.flatMap(({ id, harmonics, ...bus }) => [
    figure('computed', `THD at bus ${id}`, bus.thdPercent, thdPercent, within),
    figure(
      'computed',
      `worst order at bus ${id}`,
      Math.max(...harmonics.map(({ percent }) => percent)),
      ihdPercent,
      within,
    ),
  ]);
}

export function compare({ settings, result, computed, expected }) {
  const [scenario] = result.scenarios;
  if (settings.filters.length === 0) return idleFigures(scenario, expected.computed.base[scenario.id]);
  const held = scenario.buses.filter(
    ({ id }) => settings.supervisor || settings.filters.some(({ bus }) => bus === id),
  );
  const figures = [
    figure('computed', 'outcome', scenario.outcome, 'settled'),
    ...limitFigures(held, settings.limits),
  ];
  if (!computed) return figures;
  const total = result.filters.reduce((sum, { amps }) => sum + amps, 0);
  return [
    ...figures,
    figure('computed', 'total current', total, MOST_CURRENT_RATIO * computed.leastTotalAmps, {
      atMost: true,
    }),
  ];
}

import { withActiveFilters } from '../../../core/studies/active/placement/devices.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { CONIC, figure } from '../comparison.ts';

export function compare({ source, settings, result, computed, published }) {
  const [best] = result.plans;
  const { scenarios, limits } = settings;
  const complies = ({ devices }) =>
    runHarmonics(withActiveFilters(source, devices), { scenarios, limits }).compliant;
  const figures = [
    figure('computed', 'objective', best.objective, computed.objective, { relative: CONIC }),
    figure('computed', 'proven optimal', best.provenOptimal, true),
    figure('computed', 'plans that break a limit', result.plans.filter((plan) => !complies(plan)).length, 0),
  ];
  if (computed.buses)
    figures.push(
      figure(
        'computed',
        'buses',
        best.devices.map(({ bus }) => bus),
        computed.buses,
      ),
    );
  // A published plan is only as good as its heuristic, and is rounded to four digits.
  if (published.objective)
    figures.push(
      figure('published', 'objective', best.objective, published.objective, { atMost: true, relative: 1e-3 }),
    );
  return figures;
}

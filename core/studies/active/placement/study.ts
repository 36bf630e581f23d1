import { text } from '../../../language/text.ts';
import { complianceSettings } from '../../compliance-settings.ts';
import type { Study } from '../../study.ts';
import { presentPlacement } from './present.ts';
import type { PlacementResult } from './result.ts';
import { runPlacement } from './run.ts';
import { placementDefaults, type PlacementSettings } from './settings.ts';

export const placementStudy: Study<PlacementSettings, PlacementResult> = {
  kind: 'active-placement',
  title: text('Active filter placement', 'Alocação de filtros ativos'),
  purpose: text(
    'Where should active filters go, and how large must they be for every loading?',
    'Onde instalar filtros ativos, e de que tamanho, para atender a todo carregamento?',
  ),
  method: text(
    "An active filter injects a chosen current at each order, so every voltage and current in the network is linear in the filters' currents. For a fixed set of buses, the best currents for all scenarios together then solve a convex problem (least squares, or a second-order cone program), which has no local minimum. The exact method searches the sets of buses by branch and bound: the dual solution of one set gives a lower bound on every other, and a set is passed over only when such a bound shows that it cannot be better. The other methods are heuristics, and prove nothing. Every plan shown was put back through the plain harmonic study, whose figures are the ones reported.",
    'Um filtro ativo injeta uma corrente escolhida em cada ordem; assim, toda tensão e corrente da rede é linear nas correntes dos filtros. Para um conjunto fixo de barras, as melhores correntes para todos os cenários resolvem um problema convexo (mínimos quadrados, ou programação cônica de segunda ordem), sem mínimos locais. O método exato percorre os conjuntos de barras por ramificação e poda: a solução dual de um conjunto dá um limitante inferior para todos os outros, e um conjunto só é descartado quando esse limitante mostra que ele não pode ser melhor. Os demais métodos são heurísticas, e nada provam. Todo plano apresentado foi reavaliado pelo estudo harmônico comum, cujos valores são os relatados.',
  ),
  suggest: (source) => ({
    kind: 'active-placement',
    ...complianceSettings(source.studies),
    maxDevices: placementDefaults.maxDevices,
    // Amps at different voltages do not compare.
    minimise: source.buses.every(({ kv }) => kv === source.buses[0].kv) ? { totalAmps: 1 } : { totalKva: 1 },
  }),
  run: runPlacement,
  present: presentPlacement,
};

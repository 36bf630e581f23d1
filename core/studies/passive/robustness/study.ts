import { text } from '../../../language/text.ts';
import type { Study } from '../../study.ts';
import { judgedAs } from '../survey.ts';
import { sampleTask } from './monte-carlo.ts';
import { presentRobustness, ROBUSTNESS } from './present.ts';
import { runRobustness, type RobustnessResult } from './run.ts';
import type { RobustnessSettings } from './settings.ts';

export const robustnessStudy: Study<RobustnessSettings, RobustnessResult> = {
  kind: 'robustness',
  title: ROBUSTNESS,
  purpose: text(
    'Does it still comply with real components, a weaker grid, or a filter out?',
    'Continua atendendo com componentes reais, uma rede mais fraca ou um filtro fora?',
  ),
  method: text(
    'Each Monte Carlo sample draws every capacitance, filter inductance and resistance, the frequency and the short-circuit power of each source within its tolerance, and is judged like the harmonic study, load flow included, in every scenario. The chance of compliance is the share of samples that meet every limit, given with its 95 % Wilson interval. The worst case is the worst sample, not the worst possible. Each filter is then taken out in turn, with everything else nominal.',
    'Cada amostra de Monte Carlo sorteia, dentro da tolerância, cada capacitância, indutância e resistência de filtro, a frequência e a potência de curto-circuito de cada fonte, e é avaliada como no estudo harmônico, com fluxo de carga, em todos os cenários. A chance de conformidade é a parcela das amostras que atende a todos os limites, com seu intervalo de Wilson de 95 %. O pior caso é a pior amostra, não o pior possível. Depois cada filtro é retirado, um por vez, com todo o resto nominal.',
  ),
  suggest: (source) => ({ kind: 'robustness', ...judgedAs(source) }),
  run: runRobustness,
  present: presentRobustness,
  tasks: [sampleTask],
};

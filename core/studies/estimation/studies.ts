import { text } from '../../language/text.ts';
import { harmonicStudyCriteria } from '../compliance-settings.ts';
import type { Study } from '../study.ts';
import { evolveOrder } from './evolution-strategy.ts';
import { presentEstimation } from './present.ts';
import type { EstimationResult } from './result.ts';
import { runEstimation } from './run.ts';
import type { EstimationSettings } from './settings.ts';

const estimationStudy: Study<EstimationSettings, EstimationResult> = {
  kind: 'estimation',
  title: text('State estimation', 'Estimação de estado'),
  purpose: text(
    'From a few meters, what is the distortion everywhere, and who causes it?',
    'Com poucos medidores, qual é a distorção em toda a rede, e quem a causa?',
  ),
  method: text(
    "Each meter's angles refer to its own fundamental voltage. The load flow synchronises them: the order times the bus's fundamental angle is added to each. At every order the readings are linear in the unknown currents at the source buses. The Bayesian method takes those currents as normal beforehand, sized by the loads, and averages over how large they are, how closely they follow load size or the case's own spectra, and whether only a few buses inject, weighing each possibility by how well it predicts the readings. Angles that were not measured are integrated out. The evolution strategy of Controle & Automação 20(2) instead searches for the currents with the least squared error at the meters. With either, the 95 % intervals come from solving the network for draws from the Bayesian posterior; in those each source has a strength of its own, common to all orders. They allow for meter error and unobserved sources, but not for errors in the network's data.",
    'Os ângulos de cada medidor referem-se à sua própria tensão fundamental. O fluxo de carga os sincroniza: soma-se a cada um a ordem vezes o ângulo fundamental da barra. Em cada ordem as leituras são lineares nas correntes desconhecidas das barras-fonte. O método bayesiano toma essas correntes como normais a priori, dimensionadas pelas cargas, e faz a média sobre sua magnitude, o quanto seguem o porte da carga ou os espectros do caso e se só poucas barras injetam, ponderando cada hipótese pelo quanto ela prevê as leituras. Ângulos não medidos são integrados. A estratégia evolutiva de Controle & Automação 20(2) busca, em vez disso, as correntes de menor erro quadrático nos medidores. Em ambos os casos os intervalos de 95 % vêm da solução da rede para amostras da distribuição a posteriori; nelas cada fonte tem uma intensidade própria, comum a todas as ordens. Eles cobrem o erro dos medidores e as fontes não observadas, mas não erros nos dados da rede.',
  ),
  suggest: ({ scenarios, studies }) => ({
    kind: 'estimation',
    ...harmonicStudyCriteria(studies),
    ...(scenarios.length > 1 ? { scenarios: [scenarios[0].id] } : {}),
    meters: [],
  }),
  run: runEstimation,
  present: presentEstimation,
  tasks: [evolveOrder],
};

export const estimationStudies = [estimationStudy] as const;

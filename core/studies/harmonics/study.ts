import { text } from '../../language/text.ts';
import type { Study } from '../study.ts';
import { presentHarmonics } from './present.ts';
import type { HarmonicsResult } from './result.ts';
import { runHarmonics } from './run.ts';
import type { HarmonicsSettings } from './settings.ts';

export const harmonicsStudy: Study<HarmonicsSettings, HarmonicsResult> = {
  kind: 'harmonics',
  title: text('Harmonic study', 'Estudo harmônico'),
  purpose: text(
    'Where does distortion break the limits, and why?',
    'Onde a distorção viola os limites, e por quê?',
  ),
  method: text(
    "A load flow sets each scenario's fundamental voltages and currents. Each nonlinear load then draws its spectrum, scaled and turned to its own fundamental current, and the network's admittance matrix is solved at each order (the current-injection method). In a balanced network each order is solved in its natural sequence, so transformers shift it accordingly and deltas block the multiples of 3. In a three-phase network every conductor is solved, and the worst phase is judged. Distortion is in percent of the bus's solved fundamental voltage. These are steady-state values; the standards' percentiles over a week can only be shown by measurement.",
    'Um fluxo de carga define as tensões e correntes fundamentais de cada cenário. Cada carga não linear absorve então o seu espectro, ajustado em módulo e ângulo à própria corrente fundamental, e a matriz de admitâncias da rede é resolvida em cada ordem (método da injeção de correntes). Em rede equilibrada cada ordem é resolvida na sua sequência natural: os transformadores a defasam de acordo, e os triângulos bloqueiam as múltiplas de 3. Em rede trifásica cada condutor é resolvido, e avalia-se a pior fase. A distorção é dada em percentual da tensão fundamental da barra. São valores de regime permanente; os percentis semanais das normas só podem ser demonstrados por medição.',
  ),
  suggest: () => ({ kind: 'harmonics' }),
  run: runHarmonics,
  present: presentHarmonics,
};

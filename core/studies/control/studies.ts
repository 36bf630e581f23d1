import { text } from '../../language/text.ts';
import { harmonicStudyCriteria } from '../compliance-settings.ts';
import type { Study } from '../study.ts';
import { presentControl } from './present/control.ts';
import { presentStability } from './present/stability.ts';
import type { ControlResult } from './result.ts';
import { runControl } from './run.ts';
import type { ControlSettings, StabilitySettings } from './settings.ts';
import type { StabilityResult } from './stability/result.ts';
import { runStability } from './stability/run.ts';
import { suggestFilters } from './suggest.ts';

const controlStudy: Study<ControlSettings, ControlResult> = {
  kind: 'control',
  title: text('Filter control in time', 'Controle dos filtros no tempo'),
  purpose: text(
    'Do the active filters hold the limits together as the grid changes?',
    'Os filtros ativos mantêm os limites em conjunto quando a rede muda?',
  ),
  method: text(
    "The balanced network is built from the elements' own resistors, inductors and capacitors and stepped by trapezoidal nodal analysis, from its steady state; the steps after each switching use backward Euler, so that no numerical ringing remains. A load flow after each event sets the loads' currents. Each filter's sampled controller detects the harmonics by a sliding one-cycle DFT and injects current through a delayed source or a PWM inverter. The droop control and the supervisor follow Gehrke (2014); the supervisor finds the least total current that meets the limits from the voltages as they would be without the filters. Limits are judged on the last cycle.",
    'A rede equilibrada é montada com os resistores, indutores e capacitores dos próprios elementos e integrada por análise nodal trapezoidal, a partir do regime permanente; os passos após cada manobra usam Euler regressivo, para que não reste oscilação numérica. Um fluxo de carga após cada evento define as correntes das cargas. O controlador amostrado de cada filtro detecta as harmônicas por DFT deslizante de um ciclo e injeta corrente por uma fonte com atraso ou por um inversor PWM. O controle por decaimento e o supervisor seguem Gehrke (2014); o supervisor obtém a menor corrente total que atende aos limites a partir das tensões que haveria sem os filtros. Os limites são avaliados no último ciclo.',
  ),
  suggest: (source) => ({
    kind: 'control',
    ...harmonicStudyCriteria(source.studies),
    filters: suggestFilters(source),
    supervisor: true,
  }),
  run: runControl,
  present: presentControl,
};

const stabilityStudy: Study<StabilitySettings, StabilityResult> = {
  kind: 'stability',
  title: text('Filter stability', 'Estabilidade dos filtros'),
  purpose: text(
    'How far are the active filters from oscillating, alone and together?',
    'Quão longe de oscilar estão os filtros ativos, sozinhos e em conjunto?',
  ),
  method: text(
    "The plant is the impedance matrix among the filters' buses. It is identified from a simulated pulse of current, by a state-variable filter and least squares about each order, and compared with the impedance scan. The open loop joins the scanned plant to each controller's sensor, sliding DFT, smoothing, delay and converter, over both phase sequences up to half the sampling rate. Its eigenvalues, the characteristic loci, give stability by the generalised Nyquist criterion, and the margins. The step response is simulated in time.",
    'A planta é a matriz de impedâncias entre as barras dos filtros. Ela é identificada a partir de um pulso de corrente simulado, por filtro de variáveis de estado e mínimos quadrados em torno de cada ordem, e comparada com a varredura de impedância. A malha aberta une a planta da varredura ao sensor, à DFT deslizante, à suavização, ao atraso e ao conversor de cada controlador, nas duas sequências de fase, até metade da taxa de amostragem. Seus autovalores, os lugares característicos, dão a estabilidade pelo critério de Nyquist generalizado e as margens. A resposta ao degrau é simulada no tempo.',
  ),
  suggest: (source) => ({
    kind: 'stability',
    ...harmonicStudyCriteria(source.studies),
    filters: suggestFilters(source),
  }),
  run: runStability,
  present: presentStability,
};

export const controlStudies = [controlStudy, stabilityStudy] as const;

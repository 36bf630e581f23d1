import { text } from '../../../language/text.ts';
import type { Study } from '../../study.ts';
import { presentRemedy } from './present.ts';
import type { RemedyResult } from './result.ts';
import { runRemedy } from './run.ts';
import type { RemedySettings } from './settings.ts';

export const remedyStudy: Study<RemedySettings, RemedyResult> = {
  kind: 'remedy',
  title: text('Fix this network', 'Corrigir esta rede'),
  purpose: text(
    'Which remedy brings the network within its limits for the least money?',
    'Qual solução leva a rede aos limites com o menor custo?',
  ),
  method: text(
    'Each family of remedies is searched against the same limits, scenarios and prices: switching out, detuning or uprating the existing capacitor banks; new capacitors; passive filters; and active filters. Where a family falls short, its nearest plan is finished with filters of another. Every plan is then judged by the plain harmonic study with the load flow solved again, and sampled under tolerances; a fragile plan gives way to one with more margin. The recommendation is the robust, compliant remedy of highest net present value. The search for active filters is exact; the others are heuristic, so a family in which no plan was found may still hold one.',
    'Cada família de soluções é pesquisada com os mesmos limites, cenários e preços: desligar, dessintonizar ou trocar os bancos de capacitores existentes; novos capacitores; filtros passivos; e filtros ativos. Quando uma família não basta, seu plano mais próximo é completado com filtros de outra. Todo plano é então julgado pelo estudo harmônico comum, com novo fluxo de carga, e sorteado sob tolerâncias; um plano frágil dá lugar a outro com mais margem. Recomenda-se a solução conforme e robusta de maior valor presente líquido. A busca de filtros ativos é exata; as demais são heurísticas, e uma família em que nenhum plano foi encontrado ainda pode ter algum.',
  ),
  suggest: () => ({ kind: 'remedy' }),
  run: runRemedy,
  present: presentRemedy,
};

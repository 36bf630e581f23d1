import { text } from '../../../language/text.ts';
import type { Study } from '../../study.ts';
import { FILTER_VOLTAGE_PERCENT, judgedAs, surveyOrGuess, tuningsFor } from '../survey.ts';
import { presentCompensation } from './present.ts';
import { rateTask } from './problem.ts';
import type { CompensationResult, PlanSketch } from './result.ts';
import { confirmTask, runCompensation } from './run.ts';
import type { CompensationSettings } from './settings.ts';

const MOST_BUSES_UNLISTED = 300;

export const compensationStudy: Study<
  { kind: 'compensation' } & CompensationSettings,
  CompensationResult<PlanSketch>
> = {
  kind: 'compensation',
  title: text('Reactive compensation', 'Compensação reativa'),
  purpose: text(
    'Which capacitors and filters trade money against distortion best?',
    'Quais capacitores e filtros equilibram melhor o custo e a distorção?',
  ),
  method: text(
    'A multi-objective genetic algorithm (NSGA-II) chooses the number, buses, sizes, tunings and quality factors of the devices, at most one a bus. Unless the plain algorithm is chosen, it starts from plans built one device at a time, keeps every non-dominated plan and searches locally about them. Each plan is judged in every scenario with the load flow solved again. Investment prices the capacitor’s nameplate and the duty of reactor and resistor over all orders; the operating cost prices the peak loss and the energy lost, harmonics included; the net present value discounts the yearly saving. The figures of every plan listed come from the ordinary harmonic study.',
    'Um algoritmo genético multiobjetivo (NSGA-II) escolhe a quantidade, as barras, as potências, as sintonias e os fatores de qualidade dos equipamentos, no máximo um por barra. Salvo no algoritmo simples, ele parte de planos montados um equipamento por vez, guarda todos os planos não dominados e faz busca local em torno deles. Cada plano é avaliado em todos os cenários, com novo fluxo de carga. O investimento considera a placa do capacitor e o esforço do reator e do resistor em todas as ordens; o custo de operação, a perda de ponta e a energia perdida, com as harmônicas; o valor presente líquido desconta a economia anual. Os valores de cada plano listado vêm do estudo harmônico comum.',
  ),
  suggest(source) {
    const survey = surveyOrGuess(source);
    const judged = judgedAs(source);
    return {
      kind: 'compensation',
      ...(source.buses.length > MOST_BUSES_UNLISTED && { candidates: survey.sites.map(({ bus }) => bus) }),
      maxHighPass: 1,
      tunedOrders: tuningsFor(survey),
      ...judged,
      ...(judged.standard && { ratedVoltagePercent: FILTER_VOLTAGE_PERCENT }),
    };
  },
  run: runCompensation,
  present: presentCompensation,
  tasks: [rateTask, confirmTask],
};

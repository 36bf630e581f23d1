import type { Case } from '../../../case/schema.ts';
import { text } from '../../../language/text.ts';
import type { Study } from '../../study.ts';
import { FILTER_VOLTAGE_PERCENT, judgedAs, surveyOrGuess, tuningFor } from '../survey.ts';
import { presentDesign } from './present.ts';
import { runDesign, type DesignResult } from './run.ts';
import type { DesignSettings } from './settings.ts';

const SUGGESTED_UNITS = 6;

/** A tuned filter for the worst order, at the given bus or else the most distorted one. */
function suggestDesign(source: Case, bus?: string): { kind: 'filter-design' } & DesignSettings {
  const { sites, orders } = surveyOrGuess(source, bus === undefined ? undefined : [bus]);
  const [site = { bus: bus ?? '', unitKvar: 50 }] = sites;
  return {
    kind: 'filter-design',
    bus: site.bus,
    filter: {
      kind: 'tuned',
      kvar: SUGGESTED_UNITS * site.unitKvar,
      tunedOrder: tuningFor(orders[0]),
      quality: 40,
    },
    ratedVoltagePercent: FILTER_VOLTAGE_PERCENT,
    ...judgedAs(source),
  };
}

export const designStudy: Study<{ kind: 'filter-design' } & DesignSettings, DesignResult> = {
  kind: 'filter-design',
  title: text('Filter design', 'Projeto de filtro'),
  purpose: text(
    'What are this filter’s components, what must they bear, and what does it do to the network?',
    'Quais são os componentes deste filtro, o que devem suportar, e o que ele faz à rede?',
  ),
  method: text(
    'The capacitor’s nameplate gives its reactance, the tuned order the reactor’s, and the quality factor the resistance. The filter is added to the network, which is solved in every scenario by the ordinary harmonic study, and its current at each order is divided among the components. Capacitor duty is compared with IEEE 18, with the peaks of all orders taken to coincide. The impedance is that of the bus in positive sequence, in the scenario in which the bus is most distorted.',
    'A placa do capacitor dá a sua reatância; a ordem de sintonia, a do reator; e o fator de qualidade, a resistência. O filtro é inserido na rede, resolvida em todos os cenários pelo estudo harmônico comum, e sua corrente em cada ordem é repartida entre os componentes. O esforço nos capacitores é comparado com a IEEE 18, supondo coincidentes os picos de todas as ordens. A impedância é a da barra em sequência positiva, no cenário em que ela é mais distorcida.',
  ),
  suggest: suggestDesign,
  run: runDesign,
  present: presentDesign,
};

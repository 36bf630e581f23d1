import { text, type Text } from '../../core/language/text.ts';

export interface Example {
  id: string;
  title: Text;
  /** What it shows, and whose data it is. */
  description: Text;
  /** The case as written. */
  load(): Promise<{ default: Record<string, unknown> }>;
}

export const examples: Example[] = [
  {
    id: 'industrial-plant',
    title: text('Industrial plant', 'Planta industrial'),
    description: text(
      'An invented 69 kV plant whose power-factor bank resonates with its drives. Start here.',
      'Uma planta fictícia em 69 kV cujo banco de capacitores ressona com os inversores. Comece aqui.',
    ),
    load: () => import('./cases/industrial-plant.json', { with: { type: 'json' } }),
  },
  {
    id: 'tuned-4',
    title: text('4-bus feeder, tuned filters', 'Alimentador de 4 barras, filtros sintonizados'),
    description: text(
      'One converter and a resonance near the 11th. Souza 2019, annex A.',
      'Um conversor e uma ressonância perto da 11ª. Souza 2019, anexo A.',
    ),
    load: () => import('./cases/tuned-4.json', { with: { type: 'json' } }),
  },
  {
    id: 'tuned-17',
    title: text('17-bus feeder, tuned filters', 'Alimentador de 17 barras, filtros sintonizados'),
    description: text(
      'Nine capacitor banks and a six-pulse converter. Souza 2019, annex B.',
      'Nove bancos de capacitores e um conversor de seis pulsos. Souza 2019, anexo B.',
    ),
    load: () => import('./cases/tuned-17.json', { with: { type: 'json' } }),
  },
  {
    id: 'tuned-33',
    title: text('33-bus feeder, tuned filters', 'Alimentador de 33 barras, filtros sintonizados'),
    description: text(
      'Loads rich in triplens. Souza 2019, annex C.',
      'Cargas ricas em múltiplas de 3. Souza 2019, anexo C.',
    ),
    load: () => import('./cases/tuned-33.json', { with: { type: 'json' } }),
  },
  {
    id: 'compensation-69-low',
    title: text('69-bus feeder, lightly distorted', 'Alimentador de 69 barras, pouca distorção'),
    description: text(
      'Money against distortion. Feeder of Baran and Wu 1989; costs of Azevedo and others 2017.',
      'Dinheiro contra distorção. Alimentador de Baran e Wu 1989; custos de Azevedo e outros 2017.',
    ),
    load: () => import('./cases/compensation-69-low.json', { with: { type: 'json' } }),
  },
  {
    id: 'compensation-69-high',
    title: text('69-bus feeder, heavily distorted', 'Alimentador de 69 barras, muita distorção'),
    description: text(
      'Half the load is nonlinear. Feeder of Baran and Wu 1989; costs of Azevedo and others 2017.',
      'Metade da carga é não linear. Alimentador de Baran e Wu 1989; custos de Azevedo e outros 2017.',
    ),
    load: () => import('./cases/compensation-69-high.json', { with: { type: 'json' } }),
  },
  {
    id: 'active-33',
    title: text('33-bus feeder, active filters', 'Alimentador de 33 barras, filtros ativos'),
    description: text(
      'A nonlinear load at every bus, from a dissertation on placement by bee colony.',
      'Uma carga não linear em cada barra, de uma dissertação sobre alocação por colônia de abelhas.',
    ),
    load: () => import('./cases/active-33.json', { with: { type: 'json' } }),
  },
  {
    id: 'active-18',
    title: text('18-bus feeder, 15 loadings', 'Alimentador de 18 barras, 15 carregamentos'),
    description: text(
      'Active filters for every loading. Gehrke 2014; network of Grady, Samotyj and Noyola 1992.',
      'Filtros ativos para todo carregamento. Gehrke 2014; rede de Grady, Samotyj e Noyola 1992.',
    ),
    load: () => import('./cases/active-18.json', { with: { type: 'json' } }),
  },
  {
    id: 'control-18',
    title: text('18-bus feeder, filter control', 'Alimentador de 18 barras, controle de filtros'),
    description: text(
      'Two active filters simulated in time, after Gehrke 2014.',
      'Dois filtros ativos simulados no tempo, segundo Gehrke 2014.',
    ),
    load: () => import('./cases/control-18.json', { with: { type: 'json' } }),
  },
  {
    id: 'estimation-14',
    title: text('IEEE 14-bus network, estimation', 'Rede IEEE de 14 barras, estimação'),
    description: text(
      'Distortion estimated from a few meters, after Controle & Automação 20(2).',
      'Distorção estimada com poucos medidores, segundo Controle & Automação 20(2).',
    ),
    load: () => import('./cases/estimation-14.json', { with: { type: 'json' } }),
  },
];

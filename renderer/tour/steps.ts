import { text, type Text } from '../../core/language/text.ts';

export interface TourStep {
  screenId: string;
  title: Text;
  body: Text;
}

export const tourSteps: TourStep[] = [
  {
    screenId: 'results',
    title: text('The verdict comes first', 'O veredito vem primeiro'),
    body: text(
      'The plant was solved as it opened. This page says which buses break the standard, by how much and at which orders.',
      'A planta foi calculada ao abrir. Esta página diz quais barras violam a norma, em quanto e em quais ordens.',
    ),
  },
];

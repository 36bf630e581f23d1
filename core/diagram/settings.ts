import { z } from 'zod';
import { choice, field, positive } from '../case/field.ts';
import { text } from '../language/text.ts';

export const diagramStyles = {
  busbars: text('Busbars, top down', 'Barramentos, de cima para baixo'),
  feeder: text('Feeder, left to right', 'Alimentador, da esquerda para a direita'),
  map: text('Map or mesh', 'Mapa ou malha'),
};

export type DiagramStyle = keyof typeof diagramStyles;

export const diagramStyleField = choice(diagramStyles, text('Style', 'Estilo'));

/** How the buses' `x` and `y` are drawn. It bears on no result. */
export const diagramSettingsSchema = z.strictObject({
  style: diagramStyleField.optional(),
  scale: field(positive.optional(), text('Scale', 'Escala'), {
    help: text(
      'Screen pixels to one unit of x and y, at 100 %.',
      'Pixels da tela por unidade de x e y, em 100 %.',
    ),
  }),
});

export const diagramField = field(diagramSettingsSchema.optional(), text('Diagram', 'Diagrama'), {
  advanced: true,
});

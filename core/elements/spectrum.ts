import { z } from 'zod';
import { field, idField, name } from '../case/field.ts';
import { text } from '../language/text.ts';
import { degreesOf, magnitude, polar, type Complex } from '../numeric/complex.ts';
import { checkOrders, harmonicsLabel, percentHarmonics, type ElementKind } from './element.ts';

export const spectrumSchema = z.strictObject({
  id: idField,
  harmonics: field(percentHarmonics, harmonicsLabel, {
    help: text(
      'Percent of the fundamental current, with angles taken when the fundamental is at 0°.',
      'Percentual da corrente fundamental, com ângulos tomados com a fundamental em 0°.',
    ),
  }),
  origin: field(z.string().optional(), text('Origin', 'Origem')),
});

export type Spectrum = z.infer<typeof spectrumSchema>;

export const spectrum: ElementKind<Spectrum> = {
  one: text('Spectrum', 'Espectro'),
  many: text('Spectra', 'Espectros'),
  schema: spectrumSchema,
  check: (element) => checkOrders(element.harmonics),
};

export const spectrumField = field(name.optional(), text('Spectrum', 'Espectro'), { refersTo: 'spectra' });

type Harmonic = Spectrum['harmonics'][number];

/** A delay of the wave turns order h by h times as much as it turns the fundamental. */
export function harmonicOf(
  size: number,
  fundamentalDegrees: number,
  { order, percent, degrees = 0 }: Harmonic,
  turnDegrees = 0,
): Complex {
  return polar((size * percent) / 100, degrees + order * fundamentalDegrees + turnDegrees);
}

/** A harmonic that follows its fundamental. */
export function follow(fundamental: Complex, harmonic: Harmonic): Complex {
  return harmonicOf(magnitude(fundamental), degreesOf(fundamental), harmonic);
}

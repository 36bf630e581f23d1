import { z } from 'zod';
import { field, idField, name, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { Stamp } from '../network/device.ts';
import {
  add,
  complex,
  complexVector,
  entry,
  magnitude,
  multiply,
  type ComplexVector,
} from '../numeric/complex.ts';
import { phaseVolts } from './bus.ts';
import { elementFields, type ElementKind } from './element.ts';

const STEP_PERCENT = 0.625;
const MAX_STEPS = 16;
const BAND_PERCENT = 1.5;

export const regulatorSchema = z.strictObject({
  id: idField,
  transformer: field(name, text('Transformer', 'Transformador'), {
    refersTo: 'transformers',
    help: text(
      'The regulator holds the voltage at its "to" bus.',
      'O regulador mantém a tensão da barra "para".',
    ),
  }),
  voltagePu: field(positive.max(2), text('Set voltage', 'Tensão de referência'), { unit: 'pu' }),
  bandPercent: field(positive.optional(), text('Band width', 'Largura da banda'), {
    unit: '%',
    fallback: BAND_PERCENT,
  }),
  stepPercent: field(positive.max(5).optional(), text('Step', 'Degrau'), {
    unit: '%',
    fallback: STEP_PERCENT,
  }),
  maxSteps: field(z.int().positive().max(99).optional(), text('Steps each way', 'Degraus em cada sentido'), {
    fallback: MAX_STEPS,
  }),
  dropROhm: field(z.number().optional(), text('Line-drop R', 'R de compensação'), {
    unit: 'Ω',
    advanced: true,
    fallback: 0,
  }),
  dropXOhm: field(z.number().optional(), text('Line-drop X', 'X de compensação'), {
    unit: 'Ω',
    advanced: true,
    fallback: 0,
  }),
  ...elementFields,
});

export type Regulator = z.infer<typeof regulatorSchema>;

export const regulator: ElementKind<Regulator> = {
  one: text('Regulator', 'Regulador'),
  many: text('Regulators', 'Reguladores'),
  schema: regulatorSchema,
  check({ bandPercent = BAND_PERCENT, stepPercent = STEP_PERCENT }) {
    if (bandPercent >= stepPercent) return [];
    const message = text(
      'the band is narrower than one step, so the regulator would hunt.',
      'a banda é mais estreita que um degrau, e o regulador oscilaria.',
    );
    return [{ field: 'bandPercent', code: 'band-below-step', message }];
  },
};

/** The moving part of a regulated transformer. It starts from neutral. */
export function tapChanger(element: Regulator | undefined, context: BuildContext) {
  if (!element) return undefined;
  const { bandPercent = BAND_PERCENT, stepPercent = STEP_PERCENT, maxSteps = MAX_STEPS } = element;
  let position = 0;
  return {
    position: () => position,
    boost: () => 1 + (position * stepPercent) / 100,
    adjust(volts: ComplexVector, terminals: number[], admittance: Stamp, bus: string): boolean {
      const y = complexVector(4);
      admittance(1, 'positive', y);
      const [from, to] = terminals.map((node) => entry(volts, node));
      const entering = add(multiply(entry(y, 2), from), multiply(entry(y, 3), to));
      const sensed = add(to, multiply(complex(element.dropROhm ?? 0, element.dropXOhm), entering));
      const errorPercent = 100 * (element.voltagePu - magnitude(sensed) / phaseVolts(context.kv(bus)));
      if (Math.abs(errorPercent) <= bandPercent / 2) return false;
      // Going part of the way keeps regulators in series from overshooting one another.
      const steps =
        Math.sign(errorPercent) * Math.max(1, Math.floor((0.5 * Math.abs(errorPercent)) / stepPercent));
      const next = Math.max(-maxSteps, Math.min(maxSteps, position + steps));
      if (next === position) {
        context.notebook.warn(
          'regulator-at-limit',
          (ids) =>
            text(
              en`Regulator ${ids} reached its last step while out of band.`,
              pt`O regulador ${ids} chegou ao último degrau ainda fora da banda.`,
            ),
          element.id,
        );
        return false;
      }
      position = next;
      return true;
    },
  };
}

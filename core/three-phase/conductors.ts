import { z } from 'zod';
import { choice, field } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import { sequenceOf, type Sequence } from '../network/device.ts';

/** Conductors 1, 2 and 3 of a bus are its phases. Higher numbers are neutrals, and 0 is the ground. */
export const PHASES: readonly number[] = [1, 2, 3];
export const isPhaseConductor = (conductor: number): boolean => conductor >= 1 && conductor <= 3;

export const MOST_CONDUCTORS = 24;
export const conductorNumber = z.int().min(0).max(999);

export const conductorsField = (label: Text, help: Text, advanced = false) =>
  field(z.array(conductorNumber).min(1).max(MOST_CONDUCTORS).optional(), label, {
    help,
    threePhase: true,
    advanced,
  });

const phasesLabel = text('Phases', 'Fases');

/** Where an element of one bus is connected. */
export const shuntConductorFields = {
  phases: field(z.array(conductorNumber.min(1)).min(1).max(3).optional(), phasesLabel, {
    threePhase: true,
    help: text(
      'Such as 1 2 3, or 2. All the phases of its bus when empty.',
      'Como 1 2 3, ou 2. Todas as fases da barra quando vazio.',
    ),
  }),
  neutral: field(conductorNumber.optional(), text('Neutral conductor', 'Condutor neutro'), {
    threePhase: true,
    advanced: true,
    fallback: 0,
    help: text(
      'Where the star point returns: 0 is the ground, 4 a neutral.',
      'Onde retorna o ponto comum: 0 é a terra, 4 um neutro.',
    ),
  }),
};

/** Where the conductors of a line or a series element end. */
export const seriesConductorFields = {
  phases: conductorsField(
    phasesLabel,
    text(
      'Its conductors at the "from" bus: 1 to 3 are phases, 4 a neutral, 0 the ground.',
      'Seus condutores na barra "de": 1 a 3 são fases, 4 um neutro, 0 a terra.',
    ),
  ),
  toPhases: conductorsField(
    text('Phases, to', 'Fases, para'),
    text('The same as at the "from" bus when empty.', 'As mesmas da barra "de" quando vazio.'),
    true,
  ),
};

export const sequenceField = (label: Text) =>
  choice(
    {
      natural: text("Each order's own", 'A própria de cada ordem'),
      positive: text('Positive', 'Positiva'),
      negative: text('Negative', 'Negativa'),
      zero: text('Zero', 'Zero'),
    },
    label,
    { fallback: 'natural', threePhase: true, advanced: true },
  ).optional();

/** How far each phase leads the one before it. */
export const STEP_DEGREES: Record<Sequence, number> = { positive: -120, negative: 120, zero: 0 };

export function stepDegrees(order: number, sequence: Sequence | 'natural' = 'natural'): number {
  return STEP_DEGREES[sequence === 'natural' ? sequenceOf(order) : sequence];
}

/** The conductors that an element uses at one of its buses. */
export interface End {
  bus: string;
  conductors: readonly number[];
}

import { isPhase, NEUTRAL, type Phase } from '../../../core/measurements/recording.ts';
import { isQuantity, type NameReading } from './reading.ts';
import { phaseLetters } from './vocabulary.ts';
import type { Word } from './words.ts';

/** What the other names in a file show about its habits. */
export interface Habits {
  /** "V3" is the third harmonic, since there is also a "V5". */
  numbersAreOrders?: boolean;
  /** "B" is the third phase, since there is also a "Y". */
  redYellowBlue?: boolean;
  /** The orders are in a column of their own. */
  ordersInRows?: boolean;
}

/** True of "B", "N", and the number in "L2" or "I2". */
export function namesPhase(word: Word, before: Word | undefined): boolean {
  if (word.number === undefined) return phaseLetters.has(word.text) || word.sense === 'neutral';
  return before?.sense === 'phase' || (word.attached && (isQuantity(before) || before?.text === 'a'));
}

/** Numbers that are orders by their form: "(5)", "5th", "5a harmônica", "H05". */
export function takeMarkedOrders(reading: NameReading): number[] {
  const bracketed = reading.takeNumbers((word) => word.bracketed && !reading.has('thd'));
  if (bracketed.length > 0) return bracketed;
  const endings = reading.take(
    (word, before, after) =>
      before?.number !== undefined &&
      (word.sense === 'ordinal' ||
        (word.text === 'a' && word.attached && !before.attached && after?.sense === 'harmonic')),
  );
  if (endings.length > 0)
    return reading.takeNumbers((_, _before, after) => after !== undefined && endings.includes(after));
  return reading.takeNumbers((_, before) => before?.sense === 'harmonic');
}

const reversedPairs: Partial<Record<number, number>> = { 21: 12, 32: 23, 13: 31 };

/** "L1" and "N" make phase 1; "L1" and "L2" make 12. */
function joinPhases(parts: number[]): Phase | undefined | 'unclear' {
  const live = [...new Set(parts.filter((part) => part !== NEUTRAL))];
  if (live.length === 0) return parts.length > 0 ? NEUTRAL : undefined;
  const code = Number(live.join(''));
  const phase = reversedPairs[code] ?? code;
  return isPhase(phase) ? phase : 'unclear';
}

function takeLetteredPhases(reading: NameReading, habits: Habits): number[] {
  // After a phase that is already named, the last "A" of a current is its unit.
  const isUnit = (word: Word): boolean =>
    word.text === 'a' &&
    !word.attached &&
    reading.has('current') &&
    reading.some((other, before) => other !== word && namesPhase(other, before));
  reading.take((word, _, after) => !after && isUnit(word));
  const letters = reading.take((word) => (!word.sense && phaseLetters.has(word.text)) || word.text === 'st');
  return letters.map(({ text }) =>
    habits.redYellowBlue && /^bn?$/.test(text) ? 3 : (phaseLetters.get(text) ?? 23),
  );
}

/** The 1 of "V1", or of "Uthd1" and "Harmonic U 1 5", where no other word names a phase. */
function takeBarePhases(reading: NameReading, needsOrder: boolean): number[] {
  const fits = (word: Word): boolean =>
    joinPhases([word.number ?? 0]) !== 'unclear' && !word.text.startsWith('0');
  const attached = reading.takeNumbers((word, before) => fits(word) && isQuantity(before) && word.attached);
  const spare = reading.left().filter((word) => word.number !== undefined);
  if (attached.length > 0 || spare.length <= Number(needsOrder)) return attached;
  return reading.takeNumbers(
    (word, before) => word === spare[0] && fits(word) && before?.sense !== undefined,
  );
}

export function takePhase(
  reading: NameReading,
  habits: Habits,
  hasOrder: boolean,
): Phase | undefined | 'unclear' {
  const numbered = reading.takeNumbers(
    (word, before) => before?.sense === 'phase' && (word.number ?? 0) <= 32,
  );
  const lettered = takeLetteredPhases(reading, habits);
  if (numbered.length > 0 && lettered.length > 0) return 'unclear';
  const parts = [...numbered, ...lettered];
  const needsOrder = !hasOrder && (reading.has('harmonic') || reading.has('angle')) && !habits.ordersInRows;
  if (parts.length === 0 && !habits.numbersAreOrders) parts.push(...takeBarePhases(reading, needsOrder));
  return joinPhases(reading.has('neutral') ? [...parts, NEUTRAL] : parts);
}

import type { Note } from '../../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../../core/language/text.ts';
import {
  measureUses,
  type ColumnMeaning,
  type ReadOptions,
} from '../../../core/measurements/read-options.ts';
import { assumption, quantityNames, warning, type Quantity } from '../../../core/measurements/recording.ts';
import type { Habits } from '../names/phase-and-order.ts';
import { recogniseColumn, type Recognised } from '../names/recognise.ts';
import { wordsOf } from '../names/words.ts';
import { splitReading } from './cells.ts';
import type { Sample } from './key-columns.ts';

export interface Candidate extends Recognised {
  sample: Sample;
}

export const isMeasure = (
  meaning: ColumnMeaning,
): meaning is ColumnMeaning & { use: (typeof measureUses)[number] } =>
  measureUses.some((use) => use === meaning.use);

export const unitInCells = ({ cells }: Sample): string | undefined => splitReading(cells[0] ?? '').unit;

const namesOf = (candidates: Candidate[]) =>
  listOf(
    candidates.map(({ sample }) => sample.name),
    3,
  );

function habitsOf(names: string[], ordersInRows: boolean): Habits {
  const bareNumbers = names
    .flatMap((name) => /^[vui][ _]?(\d+)\s*(?:[[(%].*)?$/i.exec(name)?.[1] ?? [])
    .map(Number);
  return {
    ordersInRows,
    numbersAreOrders: bareNumbers.includes(5) && bareNumbers.includes(7),
    redYellowBlue: names
      .slice(0, 200)
      .some((name) => wordsOf(name).some((word) => /^(yn?|ry)$/.test(word.text) && word.attached)),
  };
}

/** Columns such as "H5 L1" take the one quantity that the other columns, or else the title, speak of. */
function fillQuantities(candidates: Candidate[], title: string, notes: Note[]): void {
  const bare = candidates.filter(({ meaning }) => isMeasure(meaning) && !meaning.quantity);
  if (bare.length === 0) return;
  const inColumns = candidates.flatMap(({ meaning }) => meaning.quantity ?? []);
  const inTitle = title
    .split('\n')
    .flatMap(wordsOf)
    .filter((word) => word.text.length > 3)
    .map((word) => word.sense);
  const spoken = inColumns.length > 0 ? inColumns : inTitle;
  const quantity: Quantity =
    spoken.includes('current') && !spoken.includes('voltage') ? 'current' : 'voltage';
  for (const candidate of bare) {
    candidate.meaning.quantity = quantity;
    candidate.doubts += 0.5;
  }
  const message = text(
    en`These columns do not say whether they are voltage or current: ${namesOf(bare)}. Taken as: ${quantityNames[quantity]}.`,
    pt`Estas colunas não dizem se são de tensão ou de corrente: ${namesOf(bare)}. Adotado: ${quantityNames[quantity]}.`,
  );
  notes.push(warning('quantity-assumed', message));
}

/** A column without a phase is the only phase, unless its like have phases: then it is their total or mean. */
function fillPhases(candidates: Candidate[]): void {
  const kind = ({ use, quantity }: ColumnMeaning): string => `${use} ${quantity}`;
  const phased = new Set(
    candidates.filter(({ meaning }) => meaning.phase).map(({ meaning }) => kind(meaning)),
  );
  for (const candidate of candidates) {
    const { meaning } = candidate;
    if (!isMeasure(meaning) || meaning.phase) continue;
    candidate.meaning = phased.has(kind(meaning))
      ? { use: 'other', unit: meaning.unit }
      : { ...meaning, phase: 1 };
  }
}

/** Lower for the column to trust, of several with one meaning. */
function rank({ meaning, extreme, doubts, sample }: Candidate): number {
  const wantsAbsolute = meaning.order === 1 || meaning.order === undefined;
  const minimum = extreme && !/max|mx|maks/i.test(sample.name);
  return (
    1000 * Number(minimum) +
    100 * Number(extreme) +
    doubts +
    (wantsAbsolute === (meaning.unit === '%') ? 0.1 : 0)
  );
}

function settleRivals(candidates: Candidate[], notes: Note[]): void {
  const measures = candidates.filter(({ meaning }) => isMeasure(meaning));
  const groups = Map.groupBy(measures, ({ meaning: { use, quantity, phase, order } }) =>
    [use, quantity, phase, order].join(),
  );
  const [tied, maxima]: Candidate[][] = [[], []];
  for (const rivals of groups.values()) {
    const [best, ...rest] = rivals.sort((a, b) => rank(a) - rank(b));
    const usable = !best.extreme || (rank(best) < 1000 && best.meaning.use !== 'rms');
    if (usable && best.extreme) maxima.push(best);
    if (usable) tied.push(...rest.filter((rival) => rank(rival) === rank(best)));
    for (const loser of usable ? rest : rivals) {
      const { use, unit } = loser.meaning;
      // Extremes of single orders would triple the size of a project, and no standard asks for them.
      loser.meaning = { use: use === 'harmonic' || use === 'angle' ? 'ignore' : 'other', unit };
    }
  }
  if (maxima.length > 0) {
    const message = text(
      en`The file has maxima but no averages for ${namesOf(maxima)}. The maxima were used, and overstate what the standards judge.`,
      pt`O arquivo tem máximos, mas não médias, de ${namesOf(maxima)}. Os máximos foram usados e superestimam o que as normas avaliam.`,
    );
    notes.push(warning('maxima-used', message));
  }
  if (tied.length > 0) {
    const message = text(
      en`These columns seem to mean the same as an earlier one, which was used instead: ${namesOf(tied)}.`,
      pt`Estas colunas parecem significar o mesmo que uma anterior, que foi usada em seu lugar: ${namesOf(tied)}.`,
    );
    notes.push(warning('columns-alike', message));
  }
}

/** The meaning of each measuring column of a trend. The user's corrections win over every name. */
export function recogniseTrend(
  samples: Sample[],
  title: string,
  ordersInRows: boolean,
  options: ReadOptions,
  notes: Note[],
): Candidate[] {
  const habits = habitsOf(
    samples.map(({ name }) => name),
    ordersInRows,
  );
  const corrections = new Map(Object.entries(options.columns ?? {}));
  const candidates = samples.map((sample): Candidate => {
    const given = corrections.get(sample.name);
    if (given) return { sample, meaning: { ...given }, foreign: false, extreme: false, doubts: -1 };
    const read = recogniseColumn(sample.name, unitInCells(sample), habits);
    const vague = ordersInRows && read.doubts > 0 && !read.meaning.quantity;
    return { ...read, sample, meaning: vague ? { use: 'other' } : read.meaning };
  });
  fillQuantities(candidates, title, notes);
  fillPhases(candidates);
  settleRivals(candidates, notes);
  const strange = candidates.filter(
    ({ meaning, foreign, extreme, doubts }) => meaning.use === 'other' && !foreign && !extreme && doubts > 0,
  );
  if (strange.length > 0) {
    const message = text(
      en`These columns were not recognised, and are kept as plain trends outside the analysis: ${namesOf(strange)}.`,
      pt`Estas colunas não foram reconhecidas e ficam como simples tendências, fora da análise: ${namesOf(strange)}.`,
    );
    notes.push(assumption('columns-unrecognised', message));
  }
  return candidates;
}

import type { ColumnMeaning } from '../../../core/measurements/read-options.ts';
import { NEUTRAL, type Phase, type Quantity } from '../../../core/measurements/recording.ts';
import { isForeignUnit, parseUnit, quantityOfUnit } from '../units.ts';
import { namesPhase, takeMarkedOrders, takePhase, type Habits } from './phase-and-order.ts';
import { isQuantity, NameReading } from './reading.ts';
import { splitUnit } from './words.ts';

export interface Recognised {
  meaning: ColumnMeaning;
  /** The name says that it is something else, such as a power or an interharmonic. */
  foreign: boolean;
  /** A minimum or a maximum, where the standards judge averages. */
  extreme: boolean;
  /** Words that were not understood. Of two columns with one meaning, the one with fewer is trusted. */
  doubts: number;
}

/** Abbreviations of "individual distortion", which is always a percentage. */
const INDIVIDUAL_DISTORTION = /^(hd|ihd|dit|dhi|hdi|dih)$/;

const INTERHARMONIC_ORDER = /h[a-z]*[ _]?\d+[.,]\d/i;

/** An "A" is amps where nothing else names a quantity and something else names the phase, as in "THD A L1". */
function readQuantity(reading: NameReading, fromUnit: Quantity | undefined): Quantity | undefined {
  const named = reading.find(isQuantity)[0]?.sense;
  if (named === 'voltage' || named === 'current') return named;
  const [amps] = reading.find((word, before) => word.text === 'a' && before?.sense !== 'phase');
  const phased = reading.some((word, before) => word !== amps && namesPhase(word, before));
  if (!amps || !phased || fromUnit === 'voltage') return fromUnit;
  return (amps.sense = 'current');
}

/** "10 min" and "200 ms" are the interval, not an order and a minimum. */
function dropInterval(reading: NameReading): void {
  const counts = reading.take(
    (word, before, after) =>
      /^(10|15|200)$/.test(word.text) &&
      !word.attached &&
      before?.sense !== 'harmonic' &&
      /^(min|ms)$/.test(after?.text ?? ''),
  );
  for (const unit of reading.find((_, before) => before !== undefined && counts.includes(before)))
    unit.sense = 'filler';
}

/** In "U1 Phase(5)" and "Va H5 phase", a "phase" that names no phase is an angle; in "A Phase H5" it is not. */
function speaksOfAngle(reading: NameReading): boolean {
  const dangling = reading.some(
    (word, before, after) =>
      /^(phase|fase)$/.test(word.text) &&
      (!after || after.bracketed || !namesPhase(after, word)) &&
      !(before && !before.attached && namesPhase(before, undefined)),
  );
  return reading.has('angle') || dangling;
}

function readName(name: string, writtenUnit: string | undefined, habits: Habits) {
  const split = splitUnit(name);
  // In "Voltage (A)" the A is a phase.
  const misread = split.unit === 'A' && new NameReading(split.rest).has('voltage');
  const { rest, unit = writtenUnit } = misread ? { rest: name } : split;
  const reading = new NameReading(rest);
  const parsed = parseUnit(unit);
  const quantity = readQuantity(reading, quantityOfUnit(parsed));
  dropInterval(reading);
  const orders = takeMarkedOrders(reading);
  const phase = takePhase(reading, habits, orders.length > 0);
  // Among unknown words, as in "Feeder 7 Va", a number is no order.
  const plain = reading.left().every((word) => word.number !== undefined);
  if (orders.length === 0 && (plain || reading.has('harmonic')))
    orders.push(...reading.takeNumbers(() => true));
  if (orders.length === 0 && reading.has('fundamental') && !reading.has('thd') && parsed?.base !== '%')
    orders.push(1);
  const relative = reading.has('percent') || reading.some((word) => INDIVIDUAL_DISTORTION.test(word.text));
  return {
    reading,
    quantity,
    phase,
    orders,
    parsed,
    angle: parsed ? parsed.base === '°' : speaksOfAngle(reading),
    foreign: reading.has('foreign') || INTERHARMONIC_ORDER.test(rest) || isForeignUnit(unit ?? ''),
    symbol: parsed?.symbol ?? unit ?? (relative ? '%' : undefined),
    doubts: reading.left().length,
  };
}

function useOf(name: ReturnType<typeof readName>, habits: Habits): ColumnMeaning['use'] {
  const { reading, quantity, phase, orders, angle, foreign, parsed, doubts } = name;
  const [order] = orders;
  const mismatched = quantityOfUnit(parsed) !== undefined && quantityOfUnit(parsed) !== quantity;
  if (foreign || mismatched || phase === 'unclear' || orders.length > 1 || order < 1 || order > 200)
    return 'other';
  const ofOneOrder = order !== undefined || habits.ordersInRows;
  if (angle) return ofOneOrder ? 'angle' : 'other';
  if (reading.has('thd') && !(order !== undefined && reading.has('harmonic'))) {
    return order === undefined && !quantityOfUnit(parsed) ? 'thd' : 'other';
  }
  if (ofOneOrder) return quantity || reading.has('harmonic') || habits.ordersInRows ? 'harmonic' : 'other';
  if (!quantity || reading.has('harmonic') || parsed?.base === '%') return 'other';
  // "AVG_V_Max" is of the mean of the phases, which is no phase.
  const statistics = reading.find(
    (word) => word.sense === 'average' || word.sense === 'extreme' || word.text === 'total',
  );
  if (statistics.length > 1 && phase === undefined) return 'other';
  return doubts === 0 || reading.has('rms') || parsed ? 'rms' : 'other';
}

/** What a column of a trend is, from its name. `writtenUnit` is one found in its cells. */
export function recogniseColumn(name: string, writtenUnit?: string, habits: Habits = {}): Recognised {
  const read = readName(name, writtenUnit, habits);
  const { quantity, phase, orders, foreign, doubts, reading, symbol } = read;
  const use = useOf(read, habits);
  const meaning: ColumnMeaning =
    use === 'other' || phase === 'unclear'
      ? { use, unit: symbol }
      : { use, quantity, phase, order: orders[0], unit: symbol };
  return { meaning, foreign, extreme: reading.has('extreme') && !reading.has('average'), doubts };
}

/** The quantity and phase of a waveform. A phase field, where the format has one, counts before the name. */
export function recogniseTrace(
  name: string,
  unit?: string,
  phaseField = '',
): { quantity?: Quantity; phase?: Phase } {
  const whole = readName(name, unit, {});
  if (whole.angle || isForeignUnit(unit ?? '')) return {};
  // Recorders put the bay before the signal, as in "J2 -VA" or "LINE1:IB", so the last word counts before the rest.
  const lastWord =
    splitUnit(name)
      .rest.trim()
      .split(/[\s:./_-]+/)
      .at(-1) ?? '';
  const understood = whole.doubts === 0 && whole.orders.length === 0 && whole.phase !== 'unclear';
  const reads = [`V${phaseField}`, understood ? name : lastWord].map((part) => readName(part, undefined, {}));
  const quantity = whole.parsed ? quantityOfUnit(whole.parsed) : (reads[1].quantity ?? whole.quantity);
  const phase = [...reads, whole]
    .map((read) => read.phase)
    .find((found) => found !== undefined && found !== 'unclear');
  return quantity ? { quantity, phase: /^3[iuv]0$/i.test(lastWord) ? NEUTRAL : phase } : {};
}

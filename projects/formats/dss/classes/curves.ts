import { evaluate } from '../script/arithmetic.ts';
import { arrayOf, binaryNumbersIn, rowsIn } from '../script/arrays.ts';
import type { Circuit, DssClass } from '../script/circuit.ts';
import { Vocabulary } from '../script/vocabulary.ts';

export interface SpectrumState {
  numharm: number;
  orders: number[];
  percents: number[];
  degrees: number[];
}

export const spectrumClass: DssClass<SpectrumState> = {
  name: 'spectrum',
  properties: new Vocabulary('numharm harmonic %mag angle csvfile like'),
  create: () => ({ numharm: Infinity, orders: [], percents: [], degrees: [] }),
  set: {
    harmonic: (state, value, circuit) => void (state.orders = arrayOf(value, circuit)),
    '%mag': (state, value, circuit) => void (state.percents = arrayOf(value, circuit)),
    angle: (state, value, circuit) => void (state.degrees = arrayOf(value, circuit)),
    csvfile(state, value, circuit) {
      const rows = rowsIn(circuit, value).slice(0, state.numharm);
      const column = (index: number): number[] => rows.map((row) => evaluate(row[index] ?? '0'));
      [state.orders, state.percents, state.degrees] = [column(0), column(1), column(2)];
    },
  },
};

/** Percents and angles at the odd orders from 1 up. */
export const BUILT_IN_SPECTRA: Record<string, [number[], number[]]> = {
  default: [[100, 33, 20, 14, 11, 9, 7], []],
  defaultload: [
    [100, 1.5, 20, 14, 1, 9, 7],
    [0, 180, 180, 180, 180, 180, 180],
  ],
  defaultgen: [[100, 5, 3, 1.5, 1, 0.7, 0.5], []],
  defaultvsource: [[100], []],
  linear: [[100], []],
  pwm6: [
    [100, 4.4, 76.5, 62.7, 2.9, 24.8, 12.7, 0.5, 7.1, 8.4, 0.9, 4.4, 3.3],
    [-103, -5, 28, -180, -33, -59, 79, 36, -253, -124, 3, -30, 86],
  ],
  dc6: [
    [100, 1.2, 33.6, 1.6, 0.4, 8.7, 1.2, 0.3, 4.5, 1.3],
    [-75, 28, 156, 29, -91, 49, 54, 148, -57, -46],
  ],
};

export function addBuiltInSpectra(circuit: Circuit): void {
  for (const [name, [percents, degrees]] of Object.entries(BUILT_IN_SPECTRA)) {
    const orders = percents.map((_, index) => 2 * index + 1);
    Object.assign(circuit.add(spectrumClass, name).state, { orders, percents, degrees });
  }
}

export interface WithSpectrum {
  spectrum: string | undefined;
  /** False while it still has the spectrum that OpenDSS gives by default. */
  spectrumNamed: boolean;
}

export function setSpectrum(state: WithSpectrum, value: string, circuit: Circuit): void {
  const none = value.toLowerCase() === 'none' && !circuit.shelf(spectrumClass).has('none');
  state.spectrum = none ? undefined : circuit.get(spectrumClass, value).name;
  state.spectrumNamed = true;
}

export interface CurveState {
  npts: number;
  xs: number[];
  ys: number[];
}

function setPoints(state: CurveState, pairs: number[]): void {
  state.xs = pairs.filter((_, index) => index % 2 === 0);
  state.ys = pairs.filter((_, index) => index % 2 === 1);
}

export const curveClass: DssClass<CurveState> = {
  name: 'xycurve',
  properties: new Vocabulary(
    'npts points yarray xarray csvfile sngfile dblfile x y xshift yshift xscale yscale like',
  ),
  create: () => ({ npts: Infinity, xs: [], ys: [] }),
  set: {
    points: (state, value, circuit) => setPoints(state, arrayOf(value, circuit)),
    xarray: (state, value, circuit) => void (state.xs = arrayOf(value, circuit)),
    yarray: (state, value, circuit) => void (state.ys = arrayOf(value, circuit)),
    csvfile: (state, value, circuit) =>
      setPoints(
        state,
        rowsIn(circuit, value).flatMap(([x, y = '0']) => [evaluate(x), evaluate(y)]),
      ),
    sngfile: (state, value, circuit) => setPoints(state, binaryNumbersIn(circuit, value, 4)),
    dblfile: (state, value, circuit) => setPoints(state, binaryNumbersIn(circuit, value, 8)),
  },
};

/** Straight lines between the points, carried on past both ends. */
export function curveAt({ npts, xs, ys }: CurveState, x: number): number {
  const count = Math.min(npts, xs.length, ys.length);
  if (count < 2) return count === 1 ? ys[0] : 0;
  let upper = 1;
  while (upper < count - 1 && xs[upper] < x) upper++;
  const span = xs[upper] - xs[upper - 1];
  return span === 0 ? ys[upper] : ys[upper - 1] + ((x - xs[upper - 1]) * (ys[upper] - ys[upper - 1])) / span;
}

/** A shape bears on a snapshot only when it is in actual kW: its peak then becomes the element's power. */
export interface ShapeState {
  useactual: boolean;
  npts: number;
  pmax: number;
  qmax: number;
  /** As written, and read only if needed, since most shapes are long files. */
  kw: string;
  kvar: string;
  folder: string;
}

function shapeSetter(key: 'kw' | 'kvar', wrap = (value: string): string => value) {
  return (state: ShapeState, value: string, circuit: Circuit): void => {
    state[key] = wrap(value);
    state.folder = circuit.files.folder;
  };
}

export const shapeClass: DssClass<ShapeState> = {
  name: 'loadshape',
  properties:
    new Vocabulary(`npts interval mult hour mean stddev csvfile sngfile dblfile action qmult useactual
    pmax qmax sinterval minterval pbase qbase pmult pqcsvfile memorymapping interpolation mode like`),
  create: () => ({ useactual: false, npts: Infinity, pmax: NaN, qmax: NaN, kw: '', kvar: '', folder: '' }),
  set: {
    mult: shapeSetter('kw'),
    pmult: shapeSetter('kw'),
    qmult: shapeSetter('kvar'),
    csvfile: shapeSetter('kw', (file) => `file="${file}"`),
    sngfile: shapeSetter('kw', (file) => `sngfile="${file}"`),
    dblfile: shapeSetter('kw', (file) => `dblfile="${file}"`),
    pqcsvfile(state, value, circuit) {
      shapeSetter('kw')(state, `file="${value}"`, circuit);
      state.kvar = `file="${value}" column=2`;
    },
  },
};

/** The largest power of a shape in actual kW, with the kvar of the same moment. */
export function actualPeak(circuit: Circuit, name: string): { kw: number; kvar: number } | undefined {
  const shape = circuit.shelf(shapeClass).get(name.toLowerCase())?.state;
  if (!shape?.useactual) return undefined;
  if (Number.isNaN(shape.pmax)) {
    const { folder } = circuit.files;
    circuit.files.folder = shape.folder || folder;
    const [kws, kvars] = [shape.kw, shape.kvar].map((source) =>
      arrayOf(source, circuit).slice(0, shape.npts),
    );
    circuit.files.folder = folder;
    const peak = kws.reduce((best, kw, index) => (Math.abs(kw) > Math.abs(kws[best]) ? index : best), 0);
    shape.pmax = kws[peak] ?? 0;
    if (Number.isNaN(shape.qmax)) shape.qmax = kvars[peak] ?? 0;
  }
  return { kw: shape.pmax, kvar: shape.qmax || 0 };
}

import { text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { ComplexVector } from '../numeric/complex.ts';
import { PHASES, type End } from '../three-phase/conductors.ts';
import { checkEnds, type FieldFault } from './element.ts';

interface Series {
  from: string;
  to: string;
  phases?: number[];
  toPhases?: number[];
}

/** `count` conductors, numbered from 1, where the element names none. */
export function seriesEnds({ from, to, phases, toPhases }: Series, count = 3): End[] {
  const conductors =
    phases ?? (count === 3 ? PHASES : Array.from({ length: count }, (_, index) => index + 1));
  return [
    { bus: from, conductors },
    { bus: to, conductors: toPhases ?? conductors },
  ];
}

/** The terminals of conductors that run side by side from one end to the other. */
export function seriesTerminals(ends: End[], context: BuildContext) {
  const count = context.threePhase ? ends[0].conductors.length : 1;
  const terminals: number[] = [];
  for (const { bus, conductors } of ends)
    for (let t = 0; t < count; t++) terminals.push(context.node(bus, conductors[t]));
  // A copy has no spare room, which thousands of lines would keep.
  return { terminals: terminals.slice(), fromTerminals: count, throughTerminals: count };
}

/** `count` is the number of conductors that its matrix or geometry has. */
export function checkSeriesEnds(element: Series, count?: number): FieldFault[] {
  if (!element.phases && !element.toPhases) return checkEnds(element);
  const [near, far] = seriesEnds(element, count).map(({ conductors }) => conductors);
  const needed = count ?? near.length;
  if (near.length !== needed || far.length !== needed) {
    const message = text(`it must list ${needed} conductors.`, `deve listar ${needed} condutores.`);
    return [{ field: near.length === needed ? 'toPhases' : 'phases', code: 'conductor-count', message }];
  }
  return near.every((conductor, t) => conductor === far[t]) ? checkEnds(element) : [];
}

/**
 * Completes the 2×2 stamp of a series admittance y, already in entry 3, behind an ideal transformer of
 * complex ratio t at the first terminal: [y/|t|², −y/t*; −y/t, y].
 */
export function completeSeriesStamp(y: ComplexVector, ratio = 1, shiftRadians = 0): void {
  const g = y[6] / ratio;
  const b = y[7] / ratio;
  const cos = shiftRadians === 0 ? 1 : Math.cos(shiftRadians);
  const sin = shiftRadians === 0 ? 0 : Math.sin(shiftRadians);
  y[0] = g / ratio;
  y[1] = b / ratio;
  y[2] = -(g * cos - b * sin);
  y[3] = -(g * sin + b * cos);
  y[4] = -(g * cos + b * sin);
  y[5] = -(b * cos - g * sin);
}

import {
  add,
  complexVector,
  entry,
  magnitude,
  multiply,
  ZERO,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import { highest } from '../numeric/extremes.ts';
import type { Device } from './device.ts';

/** The fundamental current into each terminal of a linear device. */
export function terminalAmps(
  { terminals, admittance }: Pick<Device, 'terminals' | 'admittance'>,
  volts: ComplexVector,
): Complex[] {
  const y = complexVector(terminals.length ** 2);
  admittance?.(1, 'positive', y);
  return terminals.map((_, row) =>
    terminals.reduce(
      (sum, node, column) =>
        add(sum, multiply(entry(y, row * terminals.length + column), entry(volts, node))),
      ZERO,
    ),
  );
}

/** The place of the phasor that a control watches. A phase that is not there reads as the first. */
export function watchedPlace(
  phasors: readonly Complex[],
  watch: 'first' | 'second' | 'third' | 'highest' | 'lowest' = 'first',
): number {
  if (watch !== 'highest' && watch !== 'lowest') {
    const place = ['first', 'second', 'third'].indexOf(watch);
    return place < phasors.length ? place : 0;
  }
  return highest(phasors.keys(), (place) => (watch === 'highest' ? 1 : -1) * magnitude(phasors[place])) ?? 0;
}

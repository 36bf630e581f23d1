import type { Sequence, Stamp } from '../network/device.ts';
import { add, complexVector, divide, polar, scale, ZERO, type Complex } from '../numeric/complex.ts';
import { addAt } from '../numeric/small-matrix.ts';
import { STEP_DEGREES } from './conductors.ts';

const SEQUENCES: readonly Sequence[] = ['zero', 'positive', 'negative'];

/** A third of the turn of each sequence over 0, 1 and 2 phases. */
const TURNS = SEQUENCES.map((sequence) =>
  [0, 1, 2].map((steps) => polar(1 / 3, steps * STEP_DEGREES[sequence])),
);

/** One symmetrical component of the phasors of phases 1, 2 and 3. */
export function sequenceComponent(phasors: readonly Complex[], sequence: Sequence): Complex {
  const turned = phasors.map((phasor, phase) => divide(phasor, polar(1, phase * STEP_DEGREES[sequence])));
  return scale(turned.reduce(add, ZERO), 1 / 3);
}

/**
 * The stamp over three phases at each end of a device that is alike in all three, from its stamp in each
 * sequence: Y(p, q) = ⅓ Σ Ys·as^(p − q).
 */
export function phaseStamp(bySequence: Stamp, ends: number): Stamp {
  const own = complexVector(ends * ends);
  return (order, _, y) => {
    for (let s = 0; s < 3; s++) {
      own.fill(0);
      bySequence(order, SEQUENCES[s], own);
      for (let row = 0; row < 3 * ends; row++) {
        for (let column = 0; column < 3 * ends; column++) {
          const at = 2 * (Math.floor(row / 3) * ends + Math.floor(column / 3));
          const { re, im } = TURNS[s][(row + 3 * ends - column) % 3];
          addAt(y, 3 * ends, row, column, own[at] * re - own[at + 1] * im, own[at] * im + own[at + 1] * re);
        }
      }
    }
  };
}

import { expect, test } from 'vitest';
import { nominalVolts } from '../../../core/load-flow/nominal-volts.ts';
import { flowProblem } from '../../../core/load-flow/problem.ts';
import { smoothStart } from '../../../core/load-flow/smooth-start.ts';
import { buildNetwork } from '../../../core/network/network.ts';
import { entry, magnitude, subtract } from '../../../core/numeric/complex.ts';
import { PHASE_VOLTS, smallCase } from './small-case.ts';

test('a mesh starts with no step across a short tie, whatever shifters and set points surround it', () => {
  const network = buildNetwork(
    smallCase({
      buses: ['a', 'b', 'c'].map((id) => ({ id, kv: 10 })),
      lines: [
        { id: 'ab', from: 'a', to: 'b', rOhm: 1, xOhm: 5 },
        { id: 'tie', from: 'b', to: 'c', rOhm: 0, xOhm: 0.001 },
      ],
      transformers: [
        { id: 'shifter', from: 'a', to: 'c', ratedKva: 2000, rPercent: 1, xPercent: 10, shiftDegrees: 15 },
      ],
      generators: [{ id: 'g', bus: 'c', kw: 0, voltagePu: 1.06 }],
    }),
  );
  const stepPu = (volts) => magnitude(subtract(entry(volts, 1), entry(volts, 2))) / PHASE_VOLTS;
  const flat = nominalVolts(network);
  const start = smoothStart(flowProblem(network), flat);
  expect(stepPu(flat)).toBeGreaterThan(0.2);
  expect(stepPu(start)).toBeLessThan(1e-4);
  expect(magnitude(entry(start, 2)) / PHASE_VOLTS).toBeCloseTo(1.06, 12);
});

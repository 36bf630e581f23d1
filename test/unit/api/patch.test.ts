import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatches, patchSchema } from '../../../core/api/patch.ts';
import { InputError } from '../../../core/language/faults.ts';
import { smallPlant } from '../../small-plant.ts';

test('sets, inserts and removes, and shares what it does not touch', () => {
  const { draft } = applyPatches(smallPlant, [
    { op: 'set', path: ['loads', 0, 'kw'], value: 5 },
    { op: 'set', path: ['loads', 0, 'spectrum'] },
    { op: 'insert', path: ['buses', 1], value: { id: 'middle', kv: 13.8 } },
    { op: 'remove', path: ['buses', 0] },
    { op: 'insert', path: ['capacitors', 0], value: { id: 'bank' } },
  ]);
  expect(draft.loads).toEqual([{ id: 'drive', bus: 'plant', kw: 5, kvar: 700 }]);
  expect(draft.buses.map(({ id }) => id)).toEqual(['middle', 'plant']);
  expect(draft.capacitors).toEqual([{ id: 'bank' }]);
  expect(draft.lines).toBe(smallPlant.lines);
  expect(smallPlant.loads[0].kw).toBe(2000);
});

test('refuses an index past the end, and the prototype', () => {
  expect(() => applyPatches(smallPlant, [{ op: 'set', path: ['loads', 7, 'kw'], value: 1 }])).toThrow(
    InputError,
  );
  expect(() => applyPatches(smallPlant, [{ op: 'remove', path: ['loads', 1] }])).toThrow(InputError);
  expect(patchSchema.safeParse({ op: 'set', path: ['__proto__', 'x'], value: 1 }).success).toBe(false);
  applyPatches({}, [{ op: 'set', path: ['constructor', 'prototype', 'x'], value: 1 }]);
  expect({}.x).toBeUndefined();
});

test('the inverse restores any draft, also after a trip through JSON, and no input is changed', () => {
  const key = fc.constantFrom('a', 'b');
  const path = fc
    .tuple(key, fc.array(fc.oneof(key, fc.nat(1)), { maxLength: 3 }))
    .map((steps) => steps.flat());
  const value = fc.constantFrom(1, null, 'x', [], [1, { a: 2 }], { a: [3] });
  const patch = fc.record({ op: fc.constantFrom('set', 'set', 'insert', 'remove'), path, value });
  let applied = 0;
  const property = fc.property(fc.array(patch, { maxLength: 5 }), (patches) => {
    const start = { a: [{ a: 1 }, [2]], b: { a: [0] } };
    const frozen = JSON.stringify([start, patches]);
    let result;
    try {
      result = applyPatches(start, patches);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    expect(JSON.stringify([start, patches])).toBe(frozen);
    if (!result) return;
    applied++;
    const undone = applyPatches(result.draft, JSON.parse(JSON.stringify(result.inverse)));
    expect(undone.draft).toEqual(start);
    expect(applyPatches(undone.draft, undone.inverse).draft).toEqual(result.draft);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(applied).toBeGreaterThan(500);
});

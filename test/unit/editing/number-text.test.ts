import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  detectDecimalMark,
  isAmbiguousNumber,
  parseEitherNumber,
  parseNumber,
  writeNumber,
} from '../../../core/editing/number-text.ts';

describe('numbers', () => {
  test.each([
    [',870', ',', 0.87],
    ['-,123', ',', -0.123],
    [' −1.234,5 ', ',', -1234.5],
    ['1,234,567.8', '.', 1234567.8],
    ['1\u00a0234,5', ',', 1234.5],
    ['1,5E-3', ',', 0.0015],
    ['0,123', '.', undefined],
    ['1.2.3', ',', undefined],
    ['', '.', undefined],
    ['0x10', '.', undefined],
    ['1e999', '.', undefined],
    ['12 kW', '.', undefined],
  ])('%j with %s', (cell, mark, value) => expect(parseNumber(cell, mark)).toBe(value));

  test('only a cell that can be read one way tells the mark', () => {
    expect(detectDecimalMark(['1.234', '7', 'x'])).toBeUndefined();
    expect(detectDecimalMark(['1.234', '0,5'])).toBe(',');
    expect(['1.234', '0.234', '1234'].map(isAmbiguousNumber)).toEqual([true, false, false]);
    expect([parseEitherNumber('0,5', '.'), parseEitherNumber('1,500', '.')]).toEqual([0.5, 1500]);
  });

  test('a written number reads back exactly', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    const readsBack = (value, mark) => parseNumber(writeNumber(value, mark), mark) === value;
    fc.assert(fc.property(finite, fc.constantFrom('.', ','), readsBack), { seed: 1 });
  });
});

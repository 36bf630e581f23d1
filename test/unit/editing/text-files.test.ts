import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import {
  detectDecimalMark,
  isAmbiguousNumber,
  parseEitherNumber,
  parseNumber,
  writeNumber,
} from '../../../core/editing/number-text.ts';
import { decodeText, detectEncoding } from '../../../projects/text/encoding.ts';
import { detectSeparator } from '../../../projects/text/separator.ts';

describe('decoding', () => {
  const saved = 'Subestação;13,8\r\nPátio\r380 µS\n';
  const read = 'Subestação;13,8\nPátio\n380 µS\n';

  test.each([
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', false],
    ['utf-16le', true],
    ['utf-16be', false],
    ['utf-16be', true],
    ['utf-32le', true],
  ])('%s, with a byte-order mark: %s', (encoding, addBOM) => {
    expect(decodeText(iconv.encode(saved, encoding, { addBOM }))).toEqual({ text: read, notes: [] });
  });

  test('Windows-1252 is read with a note', () => {
    const { text, notes } = decodeText(iconv.encode(saved, 'windows-1252'), 'a.csv');
    expect(text).toBe(read);
    expect(notes).toMatchObject([{ code: 'guessed-encoding', file: 'a.csv' }]);
    expect(decodeText(iconv.encode('café', 'windows-1252')).text).toBe('café');
  });

  test('one stray byte does not spoil the rest of a UTF-8 file', () => {
    const { text, notes } = decodeText(Buffer.concat([Buffer.from(saved), Buffer.of(0xe9, 0x0a)]));
    expect(text).toBe(`${read}\ufffd\n`);
    expect(notes).toMatchObject([{ code: 'damaged-text', line: 4 }]);
  });

  test('a sample cut inside a character is still UTF-8', () => {
    expect(detectEncoding(Buffer.from('ação €').subarray(0, -1)).encoding).toBe('utf-8');
  });

  test('padding is dropped, and binary data is refused', () => {
    expect(decodeText(Buffer.from('a long enough line\x1a\0\0')).text).toBe('a long enough line');
    expect(() => decodeText(Buffer.from('PK\x03\x04\0\0\0\0abcdefgh'), 'a.csv')).toThrow(
      /a.csv: this is not a text/,
    );
  });
});

test.each([
  [['a,b', '1,2'], ','],
  [['Plant A, feeder 2, May', '', 'kw;kvar', '1,5;2,5', '3,5;4,5'], ';'],
  [['a\tb', '1,5\t2,5'], '\t'],
  [['sep=|', 'a,b|c', 'd,e|f'], '|'],
  [['id,origin', '"a;b","c;d"', '"e;f",g'], ','],
  [['note; one', 'a,b', '1,2', '3,4'], ','],
  [['a,\tb', '1,\t2'], ','],
])('the separator of %j', (lines, separator) => expect(detectSeparator(lines)).toBe(separator));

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

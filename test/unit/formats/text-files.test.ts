import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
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

import iconv from 'iconv-lite';
import { text, type Text } from '../../../core/language/text.ts';
import { detectEncoding } from '../../text/encoding.ts';
import { timeOfSerialDay } from '../calendar.ts';

/** A tag, three codes and a spare byte, then either a link or a value of up to eight bytes. */
const ELEMENT_BYTES = 28;
const kinds = { collection: 1, scalar: 2, vector: 3 };
const types = { text: 10, wideText: 11, timestamp: 50, guid: 60 };

type NumberReader = [bytes: number, read: (body: Buffer, at: number) => number];
const unsigned = (bytes: number): NumberReader => [bytes, (body, at) => body.readUIntLE(at, bytes)];
const signed = (bytes: number): NumberReader => [bytes, (body, at) => body.readIntLE(at, bytes)];

/** By physical type. A timestamp is a day count and seconds, and reads as milliseconds. */
const numberReaders: Partial<Record<number, NumberReader>> = {
  1: unsigned(1),
  2: unsigned(2),
  3: unsigned(4),
  20: signed(1),
  21: signed(2),
  22: signed(4),
  30: unsigned(1),
  31: unsigned(2),
  32: unsigned(4),
  40: [4, (body, at) => body.readFloatLE(at)],
  41: [8, (body, at) => body.readDoubleLE(at)],
  [types.timestamp]: [
    12,
    (body, at) => timeOfSerialDay(body.readUInt32LE(at)) + 1000 * body.readDoubleLE(at + 4),
  ],
};

export function guidAt(bytes: Buffer, at: number): string {
  const swapped = (from: number, length: number): string =>
    bytes
      .readUIntLE(at + from, length)
      .toString(16)
      .padStart(2 * length, '0');
  const plain = (from: number, to: number): string => bytes.toString('hex', at + from, at + to);
  return `${swapped(0, 4)}-${swapped(4, 2)}-${swapped(6, 2)}-${plain(8, 10)}-${plain(10, 16)}`;
}

/** The inflated body of a record. Every read is checked against its end and against a budget of work. */
export class Body {
  readonly bytes: Buffer;
  readonly fail: (cause: Text) => never;
  /** Links may share their targets, so a small record could otherwise describe an enormous tree. */
  private budget: number;

  constructor(bytes: Buffer, fail: (cause: Text) => never) {
    this.bytes = bytes;
    this.fail = fail;
    this.budget = 8 * bytes.length + 2 ** 16;
  }

  claim(at: number, length: number): number {
    if (!(at >= 0 && length >= 0 && at + length <= this.bytes.length)) {
      this.fail(text('an element points outside it', 'um elemento aponta para fora dele'));
    }
    this.budget -= length;
    if (this.budget < 0)
      this.fail(
        text(
          'its elements refer to each other without end',
          'seus elementos se referem uns aos outros sem fim',
        ),
      );
    return at;
  }

  countAt(at: number): number {
    return this.bytes.readInt32LE(this.claim(at, 4));
  }
}

/** A collection of tagged elements. Only what is asked for is read, so links in a loop do no harm. */
export class Collection {
  private readonly body: Body;
  private readonly elements: { tag: string; at: number }[];

  constructor(body: Body, start = 0) {
    this.body = body;
    const count = body.countAt(start);
    const first = body.claim(start + 4, count * ELEMENT_BYTES);
    this.elements = Array.from({ length: count }, (_, index) => {
      const at = first + index * ELEMENT_BYTES;
      return { tag: guidAt(body.bytes, at), at };
    });
  }

  private locate(at: number) {
    const [kind, type, embedded] = this.body.bytes.subarray(at + 16, at + 19);
    const link = embedded && kind === kinds.scalar ? at + 20 : this.body.bytes.readInt32LE(at + 20);
    return { kind, type, link };
  }

  private find(tag: string) {
    const element = this.elements.find((candidate) => candidate.tag === tag);
    return element && this.locate(element.at);
  }

  /** Where a scalar's or a vector's values start, and how many there are. */
  private run(tag: string) {
    const found = this.find(tag);
    if (found?.kind === kinds.scalar) return { type: found.type, at: found.link, count: 1 };
    if (found?.kind !== kinds.vector) return undefined;
    return { type: found.type, at: found.link + 4, count: this.body.countAt(found.link) };
  }

  /** The collections inside the collection with this tag. */
  list(tag: string): Collection[] {
    const found = this.find(tag);
    if (found?.kind !== kinds.collection) return [];
    return new Collection(this.body, found.link).elements
      .map(({ at }) => this.locate(at))
      .filter(({ kind }) => kind === kinds.collection)
      .map(({ link }) => new Collection(this.body, link));
  }

  numbers(tag: string): Float64Array | undefined {
    const run = this.run(tag);
    const reader = run && numberReaders[run.type];
    if (!run || !reader) return undefined;
    const [size, read] = reader;
    this.body.claim(run.at, run.count * size);
    return new Float64Array(run.count).map((_, index) => read(this.body.bytes, run.at + index * size));
  }

  number(tag: string): number | undefined {
    return this.numbers(tag)?.[0];
  }

  holdsTimestamps(tag: string): boolean {
    return this.find(tag)?.type === types.timestamp;
  }

  guid(tag: string): string | undefined {
    const run = this.run(tag);
    return run?.type === types.guid ? guidAt(this.body.bytes, this.body.claim(run.at, 16)) : undefined;
  }

  text(tag: string): string | undefined {
    const run = this.run(tag);
    if (run?.type !== types.text && run?.type !== types.wideText) return undefined;
    const length = Math.min(run.count, 200) * (run.type === types.text ? 1 : 2);
    const bytes = this.body.bytes.subarray(this.body.claim(run.at, length), run.at + length);
    if (run.type === types.wideText) return bytes.toString('utf16le').split('\0')[0].trim();
    const letters = bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : length);
    return iconv.decode(letters, detectEncoding(letters, true).encoding).trim();
  }
}

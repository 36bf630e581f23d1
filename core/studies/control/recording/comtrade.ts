import type { Waveforms } from '../result.ts';
import { countsOf, FULL_SCALE_COUNT } from './waveforms.ts';

export interface ComtradeRecord {
  station: string;
  frequencyHz: number;
  /** The time of the first event, which becomes the trigger. */
  triggerSeconds?: number;
  waveforms: Waveforms;
}

/** The format has no way to escape a comma, and only ASCII. */
function fieldOf(name: string, length: number): string {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '');
  return plain
    .replace(/[^ -~]|,/g, '_')
    .slice(0, length)
    .trim();
}

/** A simulation has no date, so its time runs from the start of the year 2000. */
function momentOf(seconds: number): string {
  const microseconds = Math.round(seconds * 1e6);
  const time = new Date(Math.floor(microseconds / 1e6) * 1000).toISOString().slice(11, 19);
  return `01/01/2000,${time}.${String(microseconds % 1e6).padStart(6, '0')}`;
}

function configurationOf({ station, frequencyHz, triggerSeconds, waveforms }: ComtradeRecord): string {
  const { channels, sampleHz, samples, startSeconds } = waveforms;
  const analog = channels.map(({ bus, quantity, phase, scale }, index) => {
    const [symbol, unit] = quantity === 'volts' ? ['V', 'V'] : ['I', 'A'];
    const name = `${symbol}${phase} ${fieldOf(bus, 60)}`;
    const range = [-FULL_SCALE_COUNT, FULL_SCALE_COUNT];
    return [index + 1, name, phase.toUpperCase(), fieldOf(bus, 64), unit, scale, 0, 0, ...range, 1, 1, 'P'];
  });
  const within =
    triggerSeconds !== undefined &&
    triggerSeconds >= startSeconds &&
    triggerSeconds < startSeconds + samples / sampleHz;
  const lines = [
    [fieldOf(station, 64), 'Sintonia', 1999],
    [channels.length, `${channels.length}A`, '0D'],
    ...analog,
    [frequencyHz],
    [1],
    [sampleHz, samples],
    [momentOf(startSeconds)],
    [momentOf(within ? triggerSeconds : startSeconds)],
    ['BINARY'],
    [1],
  ];
  return lines.map((fields) => `${fields.join(',')}\r\n`).join('');
}

function dataOf({ channels, samples, sampleHz }: Waveforms): Uint8Array {
  const rowBytes = 8 + 2 * channels.length;
  const view = new DataView(new ArrayBuffer(rowBytes * samples));
  for (let n = 0; n < samples; n++) {
    view.setUint32(n * rowBytes, n + 1, true);
    view.setUint32(n * rowBytes + 4, Math.round((n * 1e6) / sampleHz), true);
  }
  channels.forEach((channel, index) =>
    countsOf(channel).forEach((count, n) => view.setInt16(n * rowBytes + 8 + 2 * index, count, true)),
  );
  return new Uint8Array(view.buffer);
}

/** The two files of an IEEE C37.111-1999 binary record. */
export function writeComtrade(record: ComtradeRecord): { configuration: string; data: Uint8Array } {
  return { configuration: configurationOf(record), data: dataOf(record.waveforms) };
}

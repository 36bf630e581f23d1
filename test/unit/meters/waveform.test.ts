import { describe, expect, it } from 'vitest';
import { analyseCapture } from '../../../core/measurements/waveform/phasors.ts';
import { codesOf } from './scratch-files.ts';
import { distorted, wave } from './waves.ts';

const evenly = (count, rateHz) => Float64Array.from({ length: count }, (_, n) => n / rateHz);

function analyse(signal, seconds, nominalHz?) {
  const traces = [{ name: 'V', unit: 'V', samples: Float32Array.from(seconds, signal) }];
  const { channels, notes } = analyseCapture({ name: '', seconds, traces }, 0, nominalHz);
  return { ...channels[0], notes, at: (order) => channels[0].harmonics[order - 2] };
}

describe('a waveform', () => {
  it.each([
    [47.5, 50, 10],
    [50.37, undefined, 10],
    [59.61, 60, 12],
    [62.4, undefined, 12],
  ])('at %s Hz gives its phasors, though the sampling is not locked to it', (hz, nominalHz, cycles) => {
    const signal = wave([...distorted, [0.5, 49, 10]], hz);
    const result = analyse((t) => 7 + signal(t), evenly(5000, 7000), nominalHz);
    expect(result).toMatchObject({ cycles, windows: 3, notes: [] });
    expect(result.frequencyHz).toBeCloseTo(hz, 3);
    expect(result.fundamental).toBeCloseTo(100, 3);
    expect(result.at(49).percent).toBeCloseTo(0.5, 3);
    expect(result.at(2).percent).toBeLessThan(1e-3);
    expect(result.at(5).degrees).toBeCloseTo(170 - 5 * 30, 1);
  });

  it('is followed as its frequency drifts', () => {
    const signal = wave(distorted, 1);
    const result = analyse((t) => signal(49.5 * t + 0.1 * t * t), evenly(25_600, 6400), 50);
    expect(result.thdPercent).toBeCloseTo(5, 2);
    expect(result.frequencyHz).toBeCloseTo(49.9, 1);
  });

  it('counts the lines beside an order into its subgroup, and no others', () => {
    const result = analyse(
      wave(
        [
          [100, 1, 0],
          [3, 5, 0],
          [4, 5.1, 0],
          [2, 7.5, 0],
        ],
        50,
      ),
      evenly(1280, 6400),
      50,
    );
    expect(result.at(5).percent).toBeCloseTo(5, 1);
    expect(result.thdPercent).toBeCloseTo(5, 1);
  });

  it.each([1.6, 2.5, 7])('of %s cycles is analysed with a warning', (cycles) => {
    const result = analyse(wave(distorted, 59.2), evenly(Math.round((cycles * 7680) / 59.2), 7680), 60);
    expect(codesOf(result)).toEqual(['short-waveform']);
    expect(result.thdPercent).toBeCloseTo(5, 2);
  });

  it('gives nothing, and says why, when there is no cycle to analyse', () => {
    expect(analyse(wave(distorted, 60), evenly(50, 7680), 60)).toMatchObject({
      thdPercent: null,
      notes: [{ code: 'under-one-cycle' }],
    });
    expect(analyse(() => 5, evenly(5000, 7680), 60)).toMatchObject({
      thdPercent: null,
      notes: [{ code: 'no-fundamental' }],
    });
  });

  it('is taken from its longest steady stretch when the rate changes', () => {
    const seconds = Float64Array.of(...evenly(1600, 7680), ...evenly(200, 600).map((t) => t + 0.21));
    const result = analyse(wave(distorted, 60), seconds, 60);
    expect(codesOf(result)).toEqual(['several-rates']);
    expect(result.thdPercent).toBeCloseTo(5, 3);
  });

  it('is interpolated when its steps are uneven', () => {
    const seconds = evenly(4000, 15_000).map((t, n) => t + 2e-5 * Math.sin(n * n));
    const result = analyse(wave(distorted, 60), seconds, 60);
    expect(codesOf(result)).toEqual(['uneven-sampling']);
    expect(result.thdPercent).toBeCloseTo(5, 2);
  });

  it('leaves out a window with a missing sample', () => {
    const signal = wave(distorted, 50);
    const result = analyse((t, n) => (n > 300 && n < 340 ? NaN : signal(t)), evenly(3900, 6400), 50);
    expect(result.windows).toBe(2);
    expect(result.thdPercent).toBeCloseTo(5, 2);
  });
});

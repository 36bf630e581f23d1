import { say, text, type Words } from '../../language/text.ts';
import { RADIANS_PER_DEGREE } from '../../numeric/complex.ts';
import { maxOf } from '../../numeric/extremes.ts';
import type { Chart } from '../blocks.ts';
import { dashOf, styledChart, valueAxis } from '../chart-style.ts';

export interface Phasor {
  order: number;
  rms: number;
  degrees: number;
}

export interface Wave {
  name: Words;
  phasors: readonly Phasor[];
}

interface Voltage {
  volts: number;
  degrees: number;
}

interface Current {
  amps: number;
  degrees: number;
}

export function voltagePhasors(
  bus: Voltage & { harmonics: readonly (Voltage & { order: number })[] },
): Phasor[] {
  return [{ ...bus, order: 1 }, ...bus.harmonics].map(({ order, volts, degrees }) => ({
    order,
    rms: volts,
    degrees,
  }));
}

export function currentPhasors(
  flow: Current & { harmonics: readonly (Current & { order: number })[] },
): Phasor[] {
  return [{ ...flow, order: 1 }, ...flow.harmonics].map(({ order, amps, degrees }) => ({
    order,
    rms: amps,
    degrees,
  }));
}

/** The instantaneous value, `cycles` of the fundamental after the reference. */
export function sampleWave(phasors: readonly Phasor[], cycles: number): number {
  let sum = 0;
  for (const { order, rms, degrees } of phasors)
    sum += rms * Math.cos(2 * Math.PI * order * cycles + degrees * RADIANS_PER_DEGREE);
  return Math.SQRT2 * sum;
}

/** Two cycles of each wave. */
export function waveformChart(title: Words, axis: Words, frequencyHz: number, waves: Wave[]): Chart {
  return {
    kind: 'chart',
    title,
    width: 'half',
    option(style) {
      const highestOrder = maxOf(waves, ({ phasors }) => maxOf(phasors, ({ order }) => order));
      const samples = Math.max(240, 16 * Math.ceil(highestOrder));
      const cycles = Array.from({ length: samples + 1 }, (_, i) => (2 * i) / samples);
      const xAxis = valueAxis(style, 'x', text('Time (ms)', 'Tempo (ms)'));
      return styledChart(style, {
        xAxis: {
          ...xAxis,
          max: 'dataMax',
          splitLine: { show: false },
          axisLabel: { ...xAxis.axisLabel, showMaxLabel: false },
        },
        yAxis: valueAxis(style, 'y', axis),
        series: waves.map(({ name, phasors }, index) => ({
          type: 'line',
          name: say(name, style.language),
          showSymbol: false,
          lineStyle: { width: 1.5, type: dashOf(index) },
          data: cycles.map((at) => [(1000 * at) / frequencyHz, sampleWave(phasors, at)]),
        })),
      });
    },
  };
}

import type { Note } from '../../../core/language/faults.ts';
import { en, pt, text } from '../../../core/language/text.ts';
import { median } from '../../../core/measurements/percentile.ts';
import { warning } from '../../../core/measurements/recording.ts';
import { refusal } from '../refusals.ts';
import type { Configuration } from './configuration.ts';

function fromRates(rates: Configuration['rates'], count: number): Float64Array {
  const seconds = new Float64Array(count);
  for (let n = 1, rate = 0, anchor = 0; n < count; n++) {
    for (; rate + 1 < rates.length && n >= rates[rate].lastSample; rate++) anchor = n - 1;
    seconds[n] = seconds[anchor] + (n - anchor) / rates[rate].hz;
  }
  return seconds;
}

/** Where a timestamp is blank or runs backwards, the usual step carries the time on. */
function fromTicks(steps: Float64Array, usual: number, secondsPerTick: number): Float64Array {
  const seconds = new Float64Array(steps.length + 1);
  let ticks = 0;
  for (const [n, step] of steps.entries())
    seconds[n + 1] = secondsPerTick * (ticks += step >= 0 ? step : usual);
  return seconds;
}

/** The time of each sample: from the rates where the file has them, as the standard says, else from the timestamps. */
export function sampleSeconds(
  file: string,
  ticks: Float64Array,
  configuration: Configuration,
  givenHz: number | undefined,
  notes: Note[],
): Float64Array {
  const { secondsPerTick } = configuration;
  const rates = givenHz ? [{ hz: givenHz, lastSample: ticks.length }] : configuration.rates;
  const steps = ticks.subarray(1).map((tick, n) => tick - ticks[n]);
  const usual = median(steps.subarray(0, 10_000).filter((step) => step > 0));
  const broken = steps.some((step) => !(step >= 0));
  if (rates.length > 0 && rates.every(({ hz }) => hz > 0)) {
    const seconds = fromRates(rates, ticks.length);
    const span = seconds[seconds.length - 1];
    const stamped = secondsPerTick * (ticks[ticks.length - 1] - ticks[0]);
    if (broken || Math.abs(stamped - span) > 0.02 * span + secondsPerTick) {
      const fault = Number.isNaN(usual)
        ? text('are empty', 'estão vazias')
        : broken
          ? text('restart or have gaps', 'reiniciam ou têm lacunas')
          : text('disagree with the sampling rate', 'divergem da taxa de amostragem');
      const message = text(
        en`The timestamps ${fault}; times come from the sampling rate.`,
        pt`As marcas de tempo ${fault}; os tempos vêm da taxa de amostragem.`,
      );
      notes.push(warning('timestamps-unused', message));
    }
    return seconds;
  }
  if (steps.length > 0 && Number.isNaN(usual)) {
    const message = text(
      'The file gives neither a sampling rate nor timestamps. Give the rate (--sample-rate).',
      'O arquivo não traz taxa de amostragem nem marcas de tempo. Informe a taxa (--sample-rate).',
    );
    throw refusal(file, 'no-sample-rate', message);
  }
  if (broken) {
    const message = text(
      'The timestamps restart or have gaps; the usual step was carried across each.',
      'As marcas de tempo reiniciam ou têm lacunas; o passo usual foi mantido em cada uma.',
    );
    notes.push(warning('timestamps-restart', message));
  }
  return fromTicks(steps, usual, secondsPerTick);
}

import { describe, expect, it } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { bestChannels, metersFrom, spectrumHarmonics } from '../../../core/measurements/case-parts.ts';
import { trendSpectra, waveformSpectra } from '../../../core/measurements/measured-spectrum.ts';
import { trendChannels } from '../../../core/measurements/trend/trend-channel.ts';
import { analyseCapture } from '../../../core/measurements/waveform/phasors.ts';
import { currentPhasors, sampleWave, voltagePhasors } from '../../../core/presentation/charts/waveform.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { estimate } from '../estimation/survey.ts';
import { readWritten } from './scratch-files.ts';

const harmonics = [
  { order: 5, percent: 25, degrees: 150 },
  { order: 7, percent: 10, degrees: -40 },
];
const plant = {
  format: 'sintonia-case/1',
  name: 'Drive',
  frequencyHz: 60,
  buses: [
    { id: 'grid', kv: 13.8 },
    { id: 'drive', kv: 0.48 },
  ],
  sources: [{ id: 'grid', bus: 'grid', voltagePu: 1, shortCircuitMva: 100 }],
  transformers: [
    { id: 'T', from: 'drive', to: 'grid', ratedKva: 1000, rPercent: 1, xPercent: 5, vectorGroup: 'YNd1' },
  ],
  loads: [{ id: 'drive', bus: 'drive', kw: 600, kvar: 250, spectrum: 'drive' }],
  spectra: [{ id: 'drive', harmonics }],
};
const [truth] = runHarmonics(parseCase(plant)).scenarios;
const unknown = { ...plant, loads: [{ ...plant.loads[0], spectrum: undefined, harmonicModel: 'none' }] };

/** What a recorder with its own clock takes of some signals, each a function of the cycle. */
function recorded(...signals) {
  const seconds = Float64Array.from({ length: 1600 }, (_, n) => n / 7680);
  const traces = signals.map(([quantity, phase, at]) => ({
    name: '',
    unit: '',
    quantity,
    phase,
    samples: Float32Array.from(seconds, (t) => at(60 * t + 0.37)),
  }));
  return waveformSpectra(analyseCapture({ name: '', seconds, traces }, 0, 60).channels, 0);
}

const volts = (cycle) => sampleWave(voltagePhasors(truth.buses[1]), cycle);
const drawnAmps = (cycle) => -sampleWave(currentPhasors(truth.branches[0]), cycle);
const near = (rows, key) =>
  rows.map((row) => ({
    order: row.order,
    [key]: expect.closeTo(row[key], 1),
    degrees: expect.closeTo(row.degrees, 0),
  }));

describe('from a waveform', () => {
  const spectra = recorded(['voltage', 1, volts], ['current', 1, drawnAmps]);

  it("a load's current gives back its spectrum", () => {
    expect(spectrumHarmonics(bestChannels(spectra, 'current'))).toEqual(near(harmonics, 'percent'));
  });

  it('a voltage gives the same background between phases as to neutral', () => {
    const between = recorded(['voltage', 12, (cycle) => volts(cycle) - volts(cycle - 1 / 3)]);
    expect(spectrumHarmonics(between)).toEqual(
      near(spectrumHarmonics(bestChannels(spectra, 'voltage')), 'percent'),
    );
  });

  it.each([
    ['voltage', undefined],
    ['current', { towardsBus: false }],
    ['current', { towardsBus: true, transformer: 'T' }],
  ])('a %s meter placed as %j gives back the true state', async (quantity, place) => {
    const meters = metersFrom(bestChannels(spectra, quantity), 'M', 'drive', false, place);
    const [{ buses }] = (await estimate(unknown, { meters, accuracyPercent: 0.01 })).scenarios;
    for (const [at, bus] of buses.entries())
      expect(bus.harmonics).toMatchObject(near(truth.buses[at].harmonics, 'percent'));
  });
});

describe('from a trend', () => {
  const rows = Array.from(
    { length: 20 },
    (_, row) => `2024-03-25 ${String(row).padStart(2, '0')}:00;${row + 1};10;20`,
  );
  const spectrumBy = async (snapshot) => {
    const recording = await readWritten(
      'trend.csv',
      ['Time;V1 H5 [%];V1 H1 [deg];V1 H5 [deg]', ...rows].join('\n'),
    );
    return trendSpectra(trendChannels(recording), { angles: 'none', ...snapshot });
  };

  it('takes the instant of the 95th percentile, or one that is asked for and no other', async () => {
    expect(await spectrumBy({ statistic: 'worst' })).toMatchObject({
      time: Date.UTC(2024, 2, 25, 18),
      spectra: [{ harmonics: [{ percent: 19, degrees: undefined }] }],
    });
    expect(
      (await spectrumBy({ statistic: 'instant', time: Date.UTC(2024, 2, 25, 3, 10) })).spectra[0].harmonics[0]
        .percent,
    ).toBe(4);
    expect((await spectrumBy({ statistic: 'instant', time: Date.UTC(2024, 2, 27) })).spectra).toEqual([]);
  });

  it.each([
    ['cosine', 20 - 50],
    ['sine', 20 - 90 - 5 * (10 - 90) - 360],
  ])('refers %s angles to the fundamental', async (angles, degrees) => {
    expect((await spectrumBy({ statistic: 'mean', angles })).spectra[0].harmonics[0].degrees).toBeCloseTo(
      degrees,
      3,
    );
  });
});

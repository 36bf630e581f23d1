import { expect, it } from 'vitest';
import { assess } from '../../core/measurements/assessment.ts';
import { clockText } from '../../core/measurements/recording.ts';
import { trendChannels } from '../../core/measurements/trend/trend-channel.ts';
import { readMeterFile } from '../../projects/meters/meter-file.ts';
import { describeWithReference, referencePath } from '../shared-material.ts';

const read = (path, options = {}) => readMeterFile(referencePath('meters', path), options);
const sample = (name, data?) =>
  read(`comtrade/python-comtrade/${name}`, {
    dataPath: data && referencePath('meters', 'comtrade/python-comtrade', data),
  });
const detailsOf = ({ details }) => Object.fromEntries(details.map(({ key, value }) => [key, value]));
const rounded = (values, decimals) => [...values].map((value) => +value.toFixed(decimals));

describeWithReference('public COMTRADE files', () => {
  it.each([
    ['sample_ascii.cfg', undefined, 'SMARTSTATION', 'IED123'],
    ['sample_ascii.cff', undefined, 'SMARTSTATION', 'IED123'],
    ['sample_sub_char.cfg', 'sample_ascii.dat', 'SMARTSTATION', 'IED123'],
    [
      'sample_ascii_utf-8.cfg',
      'sample_ascii.dat',
      'SMARTSTATION testing text encoding: hgvcj터파크387',
      'IED123',
    ],
    ['sample_iso8859-1.cfg', undefined, 'Estação de Medição', 'Oscilógrafo'],
    ['sample_iso8859-1_bin.cfg', undefined, 'Estação de Medição', 'Oscilógrafo'],
  ])('%s', async (name, data, station, device) => {
    const recording = await sample(name, data);
    expect(detailsOf(recording)).toMatchObject({ station, device, analogChannels: 4, digitalChannels: 4 });
    expect(recording.frequencyHz).toBe(60);
    const { samples } = recording.captures[0].traces[0];
    expect(samples).toHaveLength(40);
    expect(samples[0] / (933 * (-83 * 0.1138916015625 + 0.05694580078125))).toBeCloseTo(1, 3);
  });

  it('sample_bin', async () => {
    const [{ traces, seconds }] = (await sample('sample_bin.cfg')).captures;
    expect(traces[0].samples[3] / 1000).toBeCloseTo(-23425 * 0.000361849, 5);
    expect(traces.reduce((sum, { samples }) => sum + samples[0] / 1000, 0)).toBeCloseTo(0, 1);
    expect(seconds[1]).toBe(1 / 15360);
  });

  it('sample_float32', async () => {
    const recording = await sample('sample_float32.cff');
    expect(detailsOf(recording)).toMatchObject({
      station: 'EXAMPLE',
      device: 'example',
      analogChannels: 1,
      digitalChannels: 1,
    });
    expect(recording.captures[0].seconds).toHaveLength(301);
  });

  it.each([
    ['sample_ascii', [1, 2, 3, 4]],
    ['sample_bin', [0, 1, 2, 3]],
  ])('%s with missing values', async (name, gaps) => {
    const [{ traces }] = (await sample(`${name}.cfg`, `${name}_missing.dat`)).captures;
    expect(traces.map(({ samples }) => [...samples.keys()].filter((n) => Number.isNaN(samples[n])))).toEqual(
      gaps.map((gap) => [gap]),
    );
  });

  it('real_1999_bin, timed by its timestamps', async () => {
    const recording = await read('comtrade/relay-1999/real_1999_bin.cfg');
    expect(detailsOf(recording)).toMatchObject({ analogChannels: 24, digitalChannels: 64 });
    expect(rounded(recording.captures[0].seconds.subarray(0, 3), 6)).toEqual([0, 0.000624, 0.001249]);
    // The relay's own header says that it was tracking 50.04 Hz.
    expect(assess(recording, {}).waveforms[5]).toMatchObject({
      samples: 8000,
      frequencyHz: expect.closeTo(50.04, 1),
    });
  });

  it.each([
    ['I1', [125.11, 7.03, 3.44, 4.49, 2.39]],
    ['U1', [348.89, 1.33, 0.48, 0.98, 0.52]],
  ])('keating_1999, %s', async (name, expected) => {
    const { waveforms, notes } = assess(await read('comtrade/pq-meter-1999/keating_1999.CFG'), {});
    const { fundamental, thdPercent, harmonics, samples } = waveforms.find(
      (channel) => channel.name === name,
    );
    const ours = [fundamental, thdPercent, ...[3, 5, 7].map((order) => harmonics[order - 2].percent)];
    // The expected values take the record for exactly four cycles; we follow its frequency.
    for (const [at, value] of ours.entries()) expect(Math.abs(value - expected[at])).toBeLessThan(0.006);
    expect(samples).toBe(2048);
    expect(notes.map(({ code }) => code)).toContain('short-waveform');
  });
});

describeWithReference('public PQDIF files', () => {
  it('trend_11kv', async () => {
    const recording = await read('pqdif/trend_11kv_20220920.pqd');
    const named = (name) => recording.series.find((series) => series.name === name);
    expect(detailsOf(recording).observations).toBe(38);
    expect(rounded(named('Ia').values.subarray(0, 2), 4)).toEqual([5.7234, 5.6854]);
    expect(rounded(named('Ia THD').values.subarray(0, 2), 3)).toEqual([15.525, 16.304]);
    expect([named('Ia').values.length, named('Ia THD').values.length]).toEqual([144, 2880]);
    expect(named('Ia Harmonic RMS 1')).toMatchObject({ values: named('Ic THD').values });
    expect(named('Ia Harmonic RMS 1').role).toBeUndefined();
    // Day 25569 is 1970-01-01 in PQDIF, which gives the date in the file's name. Counting from 1900-01-01 gives the 22nd.
    expect(clockText(recording.timelines[0].times[0])).toBe('2022-09-20 00:00:00');
  });

  it('uncompressed_test1, whose observation names channels that are not defined', async () => {
    const recording = await read('pqdif/uncompressed_test1.pqd');
    expect(detailsOf(recording).records).toBe(4);
    expect(recording.notes).toMatchObject([{ code: 'channels-undefined' }]);
  });
});

describeWithReference('public analyser exports', () => {
  it('ET-5061C', async () => {
    const { trends, compliance } = assess(await read('exports/et5061c_week_1008.csv'), {
      standard: 'prodist-8',
      nominalVolts: 220,
    });
    const figures = trends.slice(0, 3).map((trend, at) => {
      const { precarious, critical } = compliance.steadyVoltage.phases[at];
      const { readings, thd95Percent, even95Percent, odd95Percent, triplen95Percent, meterThd95Percent } =
        trend;
      return rounded(
        [
          readings,
          thd95Percent,
          even95Percent,
          odd95Percent,
          triplen95Percent,
          meterThd95Percent,
          precarious,
          critical,
        ],
        3,
      );
    });
    expect(figures).toEqual([
      [1008, 1.651, 0.174, 1.629, 0.377, 1.789, 43, 28],
      [1008, 1.832, 0.193, 1.801, 0.518, 1.927, 51, 60],
      [1008, 1.798, 0.177, 1.705, 0.709, 1.966, 28, 7],
    ]);
    expect(rounded([compliance.steadyVoltage.drpPercent, compliance.steadyVoltage.drcPercent], 2)).toEqual([
      5.06, 5.95,
    ]);
    expect(compliance).toMatchObject({ compliant: false, tooShort: undefined });
    expect(compliance.checks.every(({ value, limit }) => value < limit)).toBe(true);
  });

  it('Sonel PQM-711', async () => {
    const recording = await read('exports/sonel_pqm711_voltage_harmonics_3days.csv');
    const [first] = trendChannels(recording);
    expect(rounded([first.thd(50)[0], first.meterThd()[0]], 3)).toEqual([1.592, 1.59]);
    const { trends, compliance } = assess(recording, { standard: 'en-50160' });
    expect(trends.map(({ readings }) => readings)).toEqual([432, 432, 432]);
    expect(compliance).toMatchObject({
      compliant: true,
      nominalLineVolts: 400,
      tooShort: { en: expect.stringContaining('too short') },
    });
  });
});

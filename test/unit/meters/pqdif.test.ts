import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { trendChannels } from '../../../core/measurements/trend/trend-channel.ts';
import { analyseCapture } from '../../../core/measurements/waveform/phasors.ts';
import { meterLimits } from '../../../projects/meters/limits.ts';
import { recordKinds } from '../../../projects/meters/pqdif/tags.ts';
import { pqdifFile, surveyRecords, taggedRecords } from './pqdif-writer.ts';
import { readWritten, refusalOf } from './scratch-files.ts';

const causeOf = async (bytes) => (await refusalOf(readWritten('bad.pqd', bytes))).message.en;

describe('PQDIF', () => {
  it.each([false, true])('reads trends, spectra and waveforms (compressed: %s)', async (compressed) => {
    const recording = await readWritten('survey.pqd', pqdifFile(surveyRecords(), compressed));
    const [voltage, spectrum] = trendChannels(recording);
    expect([...voltage.timeline.times]).toEqual(
      [0, 1, 2, 3, 4, 5].map((n) => Date.UTC(2024, 2, 25, 0, 10 * n)),
    );
    expect(voltage.rms()[0]).toBeCloseTo(11000, 2);
    expect(voltage.orders).toEqual([5, 7]);
    expect(voltage.thd(50)[5]).toBeCloseTo(5, 4);
    expect(voltage.degrees(5)[0]).toBe(40);
    expect(spectrum).toMatchObject({ quantity: 'current', phase: 3, orders: [5] });
    expect(spectrum.thd(50)[0]).toBeCloseTo(20, 4);
    const [current] = analyseCapture(recording.captures[0], 0, recording.frequencyHz).channels;
    expect(current).toMatchObject({ quantity: 'current', phase: 2, samples: 640 });
    expect(current.thdPercent).toBeCloseTo(5, 3);
  });

  it('finds the orders of values tagged in hertz, and takes no event for the trend', async () => {
    const recording = await readWritten('tagged.pqd', pqdifFile(taggedRecords([180, 210, 300, 420]), true));
    const [voltage] = trendChannels(recording);
    expect(voltage.orders).toEqual([3, 5, 7]);
    expect([...voltage.rms()]).toEqual([127, 127, 127]);
    expect(recording.notes).toMatchObject([{ code: 'frequency-inferred' }]);
  });

  it('asks for the frequency where 50 and 60 Hz both fit', async () => {
    const bytes = pqdifFile(taggedRecords([300]), true);
    expect((await readWritten('tagged.pqd', bytes)).notes).toMatchObject([{ code: 'channels-unordered' }]);
    expect(trendChannels(await readWritten('tagged.pqd', bytes, { frequencyHz: 50 }))[0].orders).toEqual([6]);
  });

  it('refuses a file cut anywhere', async () => {
    const whole = pqdifFile(surveyRecords(), true);
    for (let length = 20; length < whole.length; length += 97) {
      expect(await causeOf(whole.subarray(0, length))).toContain('cut short');
    }
  });

  it('refuses damaged compressed data, and records that link in a loop', async () => {
    const damaged = pqdifFile(surveyRecords(), true);
    damaged[damaged.length - 20] ^= 0xff;
    expect(await causeOf(damaged)).toContain('compressed data are damaged');
    const looped = pqdifFile(surveyRecords(), false);
    const second = looped.readInt32LE(40);
    looped.writeInt32LE(second, second + 40);
    expect(await causeOf(looped)).toContain('loop');
  });

  it('stops inflating a record at the limit', async () => {
    const endless = deflateSync(Buffer.alloc(meterLimits.pqdifRecordBytes + 1), { level: 1 });
    expect(await causeOf(pqdifFile([[recordKinds.observation, endless]], true))).toContain(
      'inflates past the limit',
    );
  });

  it('refuses a few bytes that describe a billion times', async () => {
    expect(await causeOf(pqdifFile(surveyRecords(1e9), true))).toContain('far more values');
  });
});

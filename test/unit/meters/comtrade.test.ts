import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { analyseCapture } from '../../../core/measurements/waveform/phasors.ts';
import { readMeterFile } from '../../../projects/meters/meter-file.ts';
import { combined, comtradeRecord } from './comtrade-writer.ts';
import { codesOf, readWritten, refusalOf, written } from './scratch-files.ts';

function readPair({ cfg, dat }, options = {}) {
  written('pair.dat', dat);
  return readWritten('pair.cfg', cfg, options);
}

function expectSignals(recording, amps = 8000) {
  const [voltage, current] = analyseCapture(recording.captures[0], 0, recording.frequencyHz).channels;
  expect(voltage.fundamental / 100_000).toBeCloseTo(1, 3);
  expect(current.fundamental / amps).toBeCloseTo(1, 3);
  expect(voltage.thdPercent).toBeCloseTo(5, 2);
  expect(voltage.frequencyHz).toBeCloseTo(60, 2);
  expect(current.fundamentalDegrees).toBeCloseTo(-30, 1);
}

describe('COMTRADE', () => {
  it.each(['ASCII', 'BINARY', 'BINARY32', 'FLOAT32'])(
    'reads %s data as a pair and combined',
    async (type) => {
      const record = comtradeRecord({ revision: '2013', type });
      expectSignals(await readPair(record));
      expectSignals(await readWritten('one.cff', combined(record, type)));
    },
  );

  it('reads a combined file that an editor saved as UTF-16', async () => {
    const content = `\ufeff${combined(comtradeRecord(), 'ASCII')}`;
    expectSignals(await readWritten('wide.cff', Buffer.from(content, 'utf16le')));
  });

  it('reads 1991, whose dates start with the month', async () => {
    const recording = await readPair(comtradeRecord({ revision: '' }));
    expectSignals(recording, 100);
    expect(recording.captures[0].startTime).toBe(Date.UTC(2024, 2, 25, 10));
    expect(recording.notes).toEqual([]);
  });

  it.each([
    ['empty timestamps', { tick: () => '' }, 'timestamps-unused'],
    ['restarting timestamps', { tick: (n) => (n % 100) * 260 }, 'timestamps-unused'],
    [
      'restarting timestamps and no rate',
      { rate: 0, tick: (n) => ((n % 100) * 1e6) / 3840 },
      'timestamps-restart',
    ],
    ['an odd revision year', { revision: '2001' }, 'odd-revision'],
    ['too many samples declared', { declared: 900 }, 'sample-count'],
    ['too few samples declared', { declared: 700, type: 'BINARY' }, 'sample-count'],
  ])('loads every sample and warns of %s', async (_, bend, code) => {
    const recording = await readPair(comtradeRecord(bend));
    expect(codesOf(recording)).toContain(code);
    expect(recording.captures[0].seconds).toHaveLength(800);
    expectSignals(recording);
  });

  it('reads a legacy code page, a blank skew and a comma in a name', async () => {
    const { cfg, dat } = comtradeRecord();
    const bent = cfg.replace('Mill', 'Subestação').replace('VA,A,,kV,0.01,0,0', 'Bay 1, VA,A,,kV,0.01,0,');
    const recording = await readPair({ cfg: iconv.encode(bent, 'windows-1252'), dat });
    expect(recording.details[0].value).toBe('Subestação');
    expect(codesOf(recording)).toEqual(expect.arrayContaining(['guessed-encoding', 'blank-skew']));
    expectSignals(recording);
  });

  it('pairs files whatever their case, from either, and names the one that is missing', async () => {
    const { cfg, dat } = comtradeRecord();
    const configuration = written('Upper.CFG', cfg);
    expect((await refusalOf(readMeterFile(configuration))).message.en).toContain('Upper.DAT');
    expect((await refusalOf(readWritten('alone.dat', dat))).message.en).toContain('alone.cfg');
    const data = written('UPPER.Dat', dat);
    expectSignals(await readMeterFile(configuration));
    expectSignals(await readMeterFile(data));
  });

  it.each(['ASCII', 'BINARY'])(
    'refuses %s data cut inside a sample, unless told to read the rest',
    async (type) => {
      const { cfg, dat } = comtradeRecord({ type });
      const cut = { cfg, dat: dat.subarray(0, -9) };
      expect((await refusalOf(readPair(cut))).message.en).toContain('cut short');
      expect(codesOf(await readPair(cut, { skipBadRows: true }))).toContain('rows-skipped');
    },
  );

  it('refuses a rate that would make the record last for ever', async () => {
    expect((await refusalOf(readPair(comtradeRecord({ rate: 1e-308 })))).code).toBe(
      'bad-comtrade-configuration',
    );
  });

  it('refuses data of another layout, and names the line of a bad configuration', async () => {
    const { cfg } = comtradeRecord({ type: 'BINARY' });
    const { dat } = comtradeRecord({ type: 'BINARY32' });
    expect(await refusalOf(readPair({ cfg, dat }))).toMatchObject({ code: 'bad-comtrade-data' });
    expect(await refusalOf(readPair({ cfg: cfg.replace('kV,0.01', 'kV,x'), dat }))).toMatchObject({
      line: 3,
    });
    expect((await refusalOf(readPair({ cfg: cfg.slice(0, 120), dat }))).code).toBe(
      'bad-comtrade-configuration',
    );
  });
});

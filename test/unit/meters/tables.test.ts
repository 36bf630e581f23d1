import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { clockText } from '../../../core/measurements/recording.ts';
import { trendChannels } from '../../../core/measurements/trend/trend-channel.ts';
import { analyseCapture } from '../../../core/measurements/waveform/phasors.ts';
import { previewMeterFile, readMeterFile } from '../../../projects/meters/meter-file.ts';
import { codesOf, readWritten, refusalOf, written } from './scratch-files.ts';
import { distorted, wave } from './waves.ts';

const read = (lines, options = {}) => readWritten('export.csv', `${lines.join('\n')}\n`, options);
const thdOf = (recording, channel = 0) =>
  [...trendChannels(recording)[channel].thd(50)].map((value) => +value.toFixed(3));
const timesOf = (recording) => [...recording.timelines[0].times].map(clockText);
const stamped = (...stamps) => ['Time;THD V1 [%]', ...stamps.map((stamp) => `${stamp};1.5`)];

describe('the layout of an export', () => {
  it.each([
    [
      'plain',
      ['Time,V1 H1 [V],V1 H5 [V],V1 H7 [V]', '2024-03-25 10:00,200,6,8', '2024-03-25 10:10,200,12,16'],
    ],
    [
      'a preamble, flags and padding',
      [
        'Analyzer:;X 700 (12)',
        'Start:;2024-03-25 10:00',
        'Interval;10',
        '',
        ";'E';Date ;Time (UTC+2);U H 5 L1 [%];U H 7 L1 [%]",
        ';  ;2024-03-25;10:00:00.004;3,0 ;4,0 ',
        ';  ;2024-03-25;10:10:00.010;6,0 ;8,0 ',
      ],
    ],
    [
      'a padded title',
      ['Site 5;Mill 7;;', 'Date;Time;Va H5 %;Va H7 %', '25/03/2024;10:00;3;4', '25/03/2024;10:10;6;8', ';;;'],
    ],
    [
      'a row of units',
      [
        'Time\tV1 h1\tV1 h5\tV1 h7',
        '\tkV\tV\tV',
        '25.03.2024 10:00\t,2\t6\t8',
        '25.03.2024 10:10\t,2\t12\t16',
      ],
    ],
    [
      'wrapped cells and stray quotes',
      [
        '"Mill 7',
        'Clamp: 2" jaw',
        'Time;"Va H5',
        '[%]";"Va H7',
        'avg',
        '[%]";Remark',
        '2024-03-25 10:00;3;4;"pump',
        'on"',
        '2024-03-25 10:10;6;8;off',
      ],
    ],
    [
      'merged groups',
      [
        ';Voltage L1;;Voltage L2;',
        'Time;H5;H7;H5;H7',
        ';%;%;%;%',
        '2024/03/25 10:00;3;4;1;1',
        '2024/03/25 10:10;6;8;1;1',
      ],
    ],
    [
      'units in the cells',
      [
        'Time,Phase A Volts 5th,Phase A Volts 7th',
        '25-Mar-2024 10:00:00,3.00%,4.00%',
        '25-Mar-2024 10:10:00,6.00%,8.00%',
      ],
    ],
    [
      'quotes and decimal commas',
      [
        '"Time","Va H5 [%]","Va H7 [%]"',
        '"Mar 25, 2024 10:00 AM","3,0","4,0"',
        '"Mar 25, 2024 10:10 AM","6,0","8,0"',
      ],
    ],
    [
      'columns aligned with spaces',
      [
        'Time                  Va H5 [%]   Va H7 [%]',
        '2024-03-25 10:00:00   3.0         4.0',
        '2024-03-25 10:10:00   6.0         8.0',
      ],
    ],
    [
      'a footer and a repeated header',
      [
        'Time;Va H5 %;Va H7 %',
        '2024-03-25T10:00Z;3;4',
        'Time;Va H5 %;Va H7 %',
        '2024-03-25T10:10Z;6;8',
        'Maximum;6;8',
      ],
    ],
    [
      'rows in reverse, one twice',
      ['Time;Va H5 %;Va H7 %', '2024-03-25 10:10;6;8', '2024-03-25 10:00;3;4', '2024-03-25 10:00;3;4'],
    ],
    [
      'minima and maxima',
      ['Time;Va H5 Min %;Va H5 Avg %;Va H5 Max %', '2024-03-25 10:00;1;5;20', '2024-03-25 10:10;1;10;20'],
    ],
    ["a spreadsheet's day numbers", ['Date;Va H5 %', '45376,4166666667;5', '45376,4236111111;10']],
    ['Unix time', ['timestamp,thd_v_a', '1711360800,5', '1711361400,10']],
    [
      'a row for each order and phase',
      [
        'Time,Phase,Order,Voltage [V]',
        ...[
          '10:00,A,1,100',
          '10:00,A,5,5',
          '10:00,B,1,100',
          '10:00,B,5,1',
          '10:10,A,1,100',
          '10:10,A,5,10',
        ].map((row) => `2024-03-25 ${row}`),
      ],
    ],
  ])('%s', async (_, lines) => {
    const recording = await read(lines);
    expect(thdOf(recording)).toEqual([5, 10]);
    expect(timesOf(recording)).toEqual(['2024-03-25 10:00:00', '2024-03-25 10:10:00']);
  });

  it.each(['windows-1250', 'utf-16le', 'utf-8'])(
    'translated names and bare decimal commas in %s',
    async (encoding) => {
      const lines = [
        'Dátum\tČas\tNapätie L1N Priem\tPolovičné napätie V RMS L1N Priem\tTHD V L1N Priem\tHarmonické kmity napätia5 L1N Priem\tHarmonické kmity napätia7 L1N Priem',
        '21.10.2025\t16:01:00.000\t227,108\t220,000\t1,450\t,870\t1,160',
      ];
      const [channel] = trendChannels(
        await readWritten('log.txt', iconv.encode(lines.join('\r\n'), encoding)),
      );
      expect(channel.percent(5)[0]).toBeCloseTo(0.87, 5);
      expect(channel.rms()[0]).toBeCloseTo(227.108, 3);
    },
  );

  it('reads a workbook, with its own dates', async () => {
    const row = (minute, value) => [
      { value: new Date(Date.UTC(2024, 2, 5, 10, minute)), format: 'dd/mm/yyyy hh:mm' },
      value,
    ];
    const bytes = await writeWorkbook([
      ['Survey'],
      ['Time', 'THD Va [%]'],
      row(0, 1.125),
      row(10, 2.5),
    ]).toBuffer();
    const recording = await readWritten('survey.xlsx', bytes);
    expect(thdOf(recording)).toEqual([1.125, 2.5]);
    expect(timesOf(recording)).toEqual(['2024-03-05 10:00:00', '2024-03-05 10:10:00']);
    expect((await refusalOf(readWritten('cut.xlsx', bytes.subarray(0, 900)))).file).toBe('cut.xlsx');
  });

  it('reads a spectrum with no times', async () => {
    const recording = await read([
      'Harmonic;Ia [A];Ia angle [deg]',
      'DC;0,1;0',
      '1;50;-20',
      '5;10;130',
      '7;0;0',
    ]);
    expect(thdOf(recording)).toEqual([20]);
    expect(trendChannels(recording)[0].degrees(5)[0]).toBe(130);
  });
});

describe('day and month', () => {
  it('are settled by any row of the file', async () => {
    const stamps = [...Array(900).keys()].map(
      (n) => `03/04/2024 ${Math.floor(n / 60)}:${String(n % 60).padStart(2, '0')}`,
    );
    expect(timesOf(await read(stamped(...stamps, '03/25/2024 10:00')))[0]).toBe('2024-03-04 00:00:00');
    expect(timesOf(await read(stamped(...stamps, '25/04/2024 10:00')))[0]).toBe('2024-04-03 00:00:00');
  });

  it('are inferred from days that follow one another, and that is said', async () => {
    const recording = await read(stamped('03/04/2024 11:50 PM', '03/05/2024 12:00 AM'));
    expect(timesOf(recording)).toEqual(['2024-03-04 23:50:00', '2024-03-05 00:00:00']);
    expect(codesOf(recording)).toContain('date-order');
  });

  it('are asked for when nothing tells', async () => {
    const lines = stamped('03/04/2024 10:00', '03/04/2024 10:10');
    expect(await refusalOf(read(lines))).toMatchObject({ code: 'ambiguous-date', line: 2 });
    expect(timesOf(await read(lines, { dateOrder: 'dmy' }))[0]).toBe('2024-04-03 10:00:00');
  });

  it('may not change midway', async () => {
    expect(await refusalOf(read(stamped('25/03/2024 10:00', '03/26/2024 10:00')))).toMatchObject({
      code: 'bad-date',
      line: 3,
    });
  });
});

describe('harmonics without a unit', () => {
  const rows = (header, cells) => [`Time;${header}`, `2024-03-25 10:00;${cells}`];

  it.each([
    ['percent', '200;5;3;4'],
    ['volts', '200;5;6;8'],
  ])("are told to be %s by the meter's THD", async (_, cells) => {
    const recording = await read(rows('V1 H1;THD V1;V1 H5;V1 H7', cells));
    expect(trendChannels(recording)[0].percent(5)[0]).toBeCloseTo(3, 4);
    expect(recording.notes).toMatchObject([{ code: 'harmonic-unit', level: 'assumption' }]);
  });

  it('bring a warning when nothing tells, and obey the user', async () => {
    const lines = rows('V1 [V];V1 H5', '100.5;10');
    expect((await read(lines)).notes).toMatchObject([{ code: 'harmonic-unit', level: 'warning' }]);
    expect(thdOf(await read(lines, { harmonicUnit: 'absolute' }))).toEqual([10]);
  });
});

describe('doubtful rows', () => {
  it('leaves flagged rows, gaps and interruptions out', async () => {
    const cells = ['0;230;2', 'Yes;230;30', ';230;---', ';1;80', 'no;230;3', ';230;9*'];
    const recording = await read([
      'Time;Flag;V1;THD V1',
      ...cells.map((row, n) => `2024-03-25 10:${n}0;${row}`),
    ]);
    expect(thdOf(recording)).toEqual([2, NaN, NaN, NaN, 3, NaN]);
  });

  it.each([
    ['a row cut short', '2024-03-25 10:20;230', 'cut short'],
    ['a time cut short', '2024-03-2', 'cut short|not a date'],
    ['a damaged number', '2024-03-25 10:20;230.0;1.5x7', 'not a reading'],
    ['a change of decimal mark', '2024-03-25 10:20;230.0;1,5', 'not a reading'],
    ['a field too many', '2024-03-25 10:20;230.0;1;5', '4 fields'],
  ])('refuses %s, by its line, unless told to skip it', async (_, last, cause) => {
    const lines = ['Time;V1;THD V1', '2024-03-25 10:00;230.0;1.5', '2024-03-25 10:10;230.0;2.5', last];
    const fault = await refusalOf(read(lines));
    expect(fault.line).toBe(4);
    expect(fault.message.en).toMatch(new RegExp(cause));
    expect(thdOf(await read(lines, { skipBadRows: true }))).toEqual([1.5, 2.5]);
  });
});

it('a damaged time in the first row is not taken for a header', async () => {
  const lines = ['Time;V1;THD V1', '#REF!;230.0;1.5', '2024-03-25 10:10;230.0;2.5'];
  expect(await refusalOf(read(lines))).toMatchObject({ code: 'bad-row', line: 2 });
});

describe('the mapping', () => {
  it('can be corrected by name, and is known again by its signature', async () => {
    const path = written('odd.csv', 'When;Kanal X\n2024-03-25 10:00;4,5\n');
    expect((await refusalOf(readMeterFile(path))).code).toBe('no-measurements');
    const columns = { 'Kanal X': { use: 'thd', quantity: 'current', phase: 2 } };
    expect(trendChannels(await readMeterFile(path, { columns }))).toMatchObject([
      { quantity: 'current', phase: 2 },
    ]);
    const next = written('next.csv', 'When;Kanal X\n2024-04-25 11:00;1,5\n');
    expect((await previewMeterFile(next)).layout.signature).toBe(
      (await previewMeterFile(path)).layout.signature,
    );
  });
});

describe('a sampled waveform', () => {
  const signal = wave(distorted, 49.9);
  const samples = (row) =>
    Array.from({ length: 1400 }, (_, n) => row(n / 6400, signal(n / 6400).toFixed(3), n));

  it.each([
    ['seconds', ['Time (s),Va (V)', ...samples((t, v) => `${t.toFixed(6)},${v}`)]],
    [
      'rounded milliseconds',
      ['t [ms];U1 [V]', ...samples((t, v) => `${(1000 * t).toFixed(1)};${v}`.replaceAll('.', ','))],
    ],
    ['milliseconds unsaid', ['n,time,va', ...samples((t, v, n) => `${n},${1000 * t},${v}`)]],
    ['no header', samples((t, v) => `${(t - 0.1).toExponential(6)}  ${v}`)],
    ['a rate in the preamble', ['Sample rate: 6.4 kHz', 'Va', ...samples((_, v) => v)]],
    ['times of day', ['Time,Va', ...samples((t, v) => `2024-03-25 10:00:0${t.toFixed(6)},${v}`)]],
  ])('with %s', async (_, lines) => {
    const { channels } = analyseCapture((await read(lines)).captures[0], 0, undefined);
    expect(channels).toMatchObject([{ samples: 1400, cycles: 10 }]);
    expect(channels[0].thdPercent).toBeCloseTo(5, 2);
    expect(channels[0].frequencyHz).toBeCloseTo(49.9, 1);
  });

  it('asks for the rate when nothing gives it', async () => {
    const lines = ['Va,Ia', ...samples((_, v) => `${v},${v}`)];
    expect((await refusalOf(read(lines))).code).toBe('no-sample-rate');
    expect((await read(lines, { sampleRateHz: 6400 })).captures[0].seconds[64]).toBeCloseTo(0.01, 9);
  });
});

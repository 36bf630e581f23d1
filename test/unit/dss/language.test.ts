import { existsSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DSS_LIMITS } from '../../../projects/formats/dss/limits.ts';
import { mainScripts } from '../../../projects/formats/dss/main-script.ts';
import { readDss } from '../../../projects/formats/dss/read.ts';
import { CIRCUIT, faultsOf, readLines, writeScripts } from './scripts.ts';

describe('the language as people type it', () => {
  const plain = readLines('New Load.x bus1=a phases=3 kv=12.47 kw=100 kvar=30').draft.loads;

  test.each([
    ['any case', ['NEW LOAD.X BUS1=A PHASES=3 KV=12.47 KW=100 KVAR=30']],
    ['short names', ['n load.x bus=a ph=3 kv=12.47 kw=100 kvar=30']],
    ['by position', ['New object=Load.x 3 a 12.47 100 kvar=30']],
    ['continued', ['New Load.x bus1=a', '~ kv=12.47', '~kw=100', 'more kvar=30']],
    ['tabs, commas and spaces', ['New\tLoad.x,bus1 = a ,\tkv= 12.47,kw =100,kvar=30']],
    ['every bracket', [`New "Load.x" bus1='a' kv=[12.47] kw=(100) kvar={30}`]],
    ['arithmetic', ['New Load.x bus1=a kv=(12470 1000 /) kw=(10 sqr) kvar={60 30 sin * 1e9 + 1e9 -}']],
    [
      'comments',
      ['/* New Load.y', 'bus1=a */', '// no', 'New Load.x kv=12.47 bus1=a kw=100 /* was 5 */ kvar=30!kw=1'],
    ],
    ['edits', ['New Load.x kv=12.47 bus1=a', 'Edit Load.x kw=100', 'Load.x.kvar=30']],
    [
      'variables',
      ['var @power=100 @at=a', 'New Load.x kv=12.47 bus1=@at.1.2.3 kw=@power kvar=(@power 0.3 *)'],
    ],
    [
      'batch edits',
      ['New Load.x kv=12.47 bus1=a', 'BatchEdit Load.^[x-z] kw=100 kvar=30', 'BatchEdit Load.other kw=1'],
    ],
  ])('%s', (_, lines) => expect(readLines(...lines).draft.loads).toEqual(plain));

  test('like copies all but the bus, and kW after kvar goes back to the power factor', () => {
    const { loads } = readLines(
      'New Load.x bus1=a.1 phases=1 kw=40 kvar=30 model=2',
      'New Load.y like=x bus1=a.2 kw=80',
    ).draft;
    expect(loads[1]).toMatchObject({ phases: [2], kw: 80, kvar: 60, voltageModel: 'impedance' });
  });

  test('properties repeated for each winding are the same as lists', () => {
    const [listed, repeated] = [
      ['New Transformer.t buses=(a, b) conns="delta wye" kvs=[12.47 .48] kvas=[500 500] %rs=[.4 .6]'],
      [
        'New Transformer.t',
        '~ wdg=1 bus=a conn=d kv=12.47 kva=500 %r=.4',
        '~ wdg=2 bus=b conn=y kv=.48 %r=.6',
      ],
    ].map((lines) => readLines(...lines).draft);
    expect(repeated).toEqual(listed);
    expect(listed.transformers[0]).toMatchObject({ vectorGroup: 'Dyn1', rPercent: 1, ratedKva: 500 });
    expect(listed.buses.map(({ kv }) => kv)).toEqual([12.47, 0.48]);
  });

  test('a line keeps its code as it was when it named it', () => {
    const { lines } = readLines(
      'New Linecode.k r1=1 units=mi',
      'New Line.l a b k 5280 units=ft',
      'Edit Linecode.k r1=9',
    ).draft;
    expect(lines[0].rOhmPerKm * lines[0].lengthKm).toBeCloseTo(1, 10);
  });

  test('commands that show, export or start programs do nothing', () => {
    const path = writeScripts({
      'main.dss': `${CIRCUIT}\nSolve\nShow Voltages\nPlot Profile\nExport Voltages out.csv\nDOScmd echo > out.csv`,
    });
    expect(readDss(path).notes.map(({ code, line }) => [code, line])).toEqual([['not-run', 6]]);
    expect(existsSync(join(dirname(path), 'out.csv'))).toBe(false);
  });
});

describe('files', () => {
  test('are found with backslashes, in any case, without an extension, and from the folder of each', () => {
    const { draft } = readDss(
      writeScripts({
        'run.dss': 'Compile (Feeder\\MASTER)\nRedirect more.DSS\nBuscoords XY.csv',
        'feeder/Master.dss': `${CIRCUIT}\nredirect "..\\Shared Codes\\lines"`,
        'feeder/more.dss': 'New Load.x bus1=b',
        'feeder/xy.csv': 'Bus,X,Y\nA, 1, 2\nb\t3\t4',
        'shared codes/Lines.DSS': 'New Line.l a b',
      }),
    );
    expect(draft.buses).toEqual([
      { id: 'a', kv: 12.47, x: 1, y: 2 },
      { id: 'b', kv: 12.47, x: 3, y: 4 },
    ]);
    expect(draft.loads).toHaveLength(1);
  });

  test("a path from another computer is looked for in the script's folder, with a note", () => {
    const { draft, notes } = readDss(
      writeScripts({ 'main.dss': 'Compile C:\\Users\\me\\job\\net.dss', 'net.dss': CIRCUIT }),
    );
    expect([draft.name, notes[0].code]).toEqual(['c', 'moved-file']);
  });

  test('the main script of a folder is the one with the circuit', () => {
    const path = writeScripts({ 'net.dss': `\ufeff${CIRCUIT}`, 'lines.dss': '! New Circuit.old' });
    expect(mainScripts([join(dirname(path), 'lines.dss'), path])).toEqual([path]);
  });
});

describe('faults name the file and the line', () => {
  test.each([
    ['missing-file', 'Redirect nowhere.dss'],
    ['redirect-loop', 'Redirect main'],
    ['unknown-command', 'Nwe Load.x'],
    ['unknown-class', 'New Laod.x'],
    ['unknown-property', 'New Load.x bus1=a kvr=5'],
    ['unknown-object', 'New Line.l a b linecode=none'],
    ['unknown-option', 'Set loadmlt=2'],
    ['not-a-number', 'New Load.x kw=1O0'],
    ['not-a-number', 'New Load.x kw=(1 0 /)'],
    ['matrix-size', 'New Linecode.k rmatrix=[1 | 0 1]'],
    ['bad-bus', 'New Load.x bus1=a.b'],
    ['bad-pattern', 'BatchEdit Load.*+ kw=1'],
  ])('%s: %s', (code, line) => {
    expect(
      faultsOf({ 'main.dss': `${CIRCUIT}\nRedirect part.dss`, 'part.dss': `\n\n${line}` }),
    ).toMatchObject([{ code, file: 'part.dss', line: 3 }]);
  });

  test('a file with no circuit says which to open', () => {
    expect(faultsOf({ 'codes.dss': 'New Linecode.k r1=1' })).toMatchObject([
      { code: 'no-circuit', file: 'codes.dss' },
    ]);
  });

  test('a fault of the case is traced back to its line', () => {
    const { locate } = readLines('New Line.l a b', 'New Line.m b c length=-1');
    expect(locate([{ path: ['lines', 1, 'lengthKm'] }])).toMatchObject([{ file: 'main.dss', line: 3 }]);
  });

  test.each([
    'New InvControl.v mode=voltvar',
    'New Reactor.r bus1=a rcurve=f',
    'New Transformer.t windings=4 buses=[a b c d]',
    'Set mode=daily',
    'AllocateLoads',
  ])('what would change the result is reported: %s', (line) => {
    expect(readLines(line).notes).toMatchObject([
      { level: 'warning', code: 'unsupported', file: 'main.dss', line: 2 },
    ]);
  });

  test('what would not is passed over', () => {
    const lines = [
      'New InvControl.v enabled=no',
      'New EnergyMeter.m element=vsource.source',
      'New Loadshape.s mult=(file=gone.csv)',
    ];
    expect(readLines(...lines).notes).toEqual([]);
  });
});

describe('limits', () => {
  const chain = (depth, times) =>
    Object.fromEntries(
      Array.from({ length: depth + 1 }, (_, n) => [
        `f${n}.dss`,
        n === depth ? '' : `Redirect f${n + 1}\n`.repeat(times),
      ]),
    );

  test('on nesting', () => {
    expect(faultsOf({ ...chain(DSS_LIMITS.nesting, 1), [`f${DSS_LIMITS.nesting}.dss`]: CIRCUIT })).toEqual(
      [],
    );
    expect(faultsOf(chain(DSS_LIMITS.nesting + 1, 1))[0].message.en).toMatch(/32 levels/);
  });

  test('on redirects that multiply', () =>
    expect(faultsOf(chain(30, 2))[0].message.en).toMatch(/10,000 files/));

  test('on size, before the file is read', () => {
    const path = writeScripts({ 'main.dss': CIRCUIT });
    truncateSync(path, (DSS_LIMITS.megabytes + 1) * 2 ** 20);
    expect(() => readDss(path)).toThrow(/100 MB/);
  });

  test('on variables that double', () => {
    expect(faultsOf({ 'main.dss': `var @v=x\n${'var @v="@v @v"\n'.repeat(40)}` })[0].code).toBe('past-limit');
  });

  test('on a pattern that never finishes', () => {
    const script = `${CIRCUIT}\nNew Load.${'a'.repeat(50)}\nBatchEdit "Load.^(a+)+b" kw=1`;
    expect(faultsOf({ 'main.dss': script })).toMatchObject([{ code: 'bad-pattern', line: 3 }]);
  });
});

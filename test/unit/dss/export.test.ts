import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { examples } from '../../../projects/examples/examples.ts';
import { readDss } from '../../../projects/formats/dss/read.ts';
import { writeDss } from '../../../projects/formats/dss/write.ts';
import { NO_OPENDSS, openDssLocation, startOpenDss } from '../../opendss/engine.ts';
import { importCase, openDssVoltages, solveCase, worstError } from '../../opendss/reference.ts';
import { randomDraft } from '../../random-network.ts';
import { mixedDraft } from '../three-phase/mixed-feeder.ts';
import { FEEDER, writeScripts } from './scripts.ts';

/** Every element that a script can hold, on an unbalanced feeder. */
function unbalancedDraft() {
  const draft = mixedDraft(3, { transformers: ['Dyn11', 'Dyn1', 'Dyn5', 'YNyn6', 'YNyn0'], generators: 1 });
  Object.assign(draft.transformers[0], { shiftDegrees: undefined, zeroSequenceRatio: undefined });
  draft.loads = draft.loads.filter(({ id }) => id !== 'table');
  draft.loads.push({
    id: 'kiln',
    bus: 'b3',
    kw: 200,
    kvar: -40,
    phases: [2],
    spectrum: 'drive',
    harmonicModel: 'parallel',
  });
  return { ...draft, model: 'three-phase' };
}

const drafts = [
  ...(await Promise.all(examples.map(async ({ id, load }) => [id, (await load()).default]))),
  ['an unbalanced feeder', unbalancedDraft()],
  ['an imported feeder', readDss(FEEDER).draft],
];

function exported(draft) {
  const ours = solveCase(parseCase({ ...draft, model: 'three-phase' }));
  // Without a load flow only the harmonics can agree.
  const orders = ours.orders.slice(ours.state.method === 'nominal' ? 1 : 0);
  const asWritten = (name) => name.toLowerCase().replace(/ |\.(?!\d+$)/g, '_');
  const rows = orders.flatMap((order) =>
    ours.names.map((name) => ({ order, name: asWritten(name), volts: ours.at(order, name) })),
  );
  return {
    path: writeScripts({ 'out.dss': writeDss(draft, { language: 'en' }).content }),
    rows,
    orders: ours.orders,
  };
}

describe('an exported script', () => {
  test.each(drafts)('is read back to the same voltages: %s', (_, draft) => {
    const { path, rows } = exported(draft);
    expect(worstError(rows, solveCase(importCase(path)).at, 1e-3).share).toBeLessThan(1e-5);
  });

  test('names what it cannot express, in its notes and at its head', () => {
    const { content, notes } = writeDss(
      { ...mixedDraft(1), assumptions: { skinEffect: true } },
      { language: 'pt' },
    );
    const warnings = notes
      .filter(({ level }) => level === 'warning')
      .map(({ message }) => message.en)
      .join();
    for (const words of [
      'skin effect',
      'zigzag',
      'further phase shift',
      'impedance by order (table)',
      'This is "peak"',
    ])
      expect(warnings).toContain(words);
    expect(content).toMatch(/^! O OpenDSS não consegue expressar nosso efeito pelicular/m);
  });

  test("keeps users' names from becoming commands, or from running together", () => {
    const hostile = JSON.stringify(randomDraft(1))
      .replaceAll('"b1"', '"Pátio 1.2\\nClear"')
      .replaceAll('"b2"', '"B3"');
    const { content, notes } = writeDss({ ...JSON.parse(hostile), name: 'x\nDOScmd y' }, { language: 'en' });
    expect(content.match(/^(Clear|DOScmd)/gm)).toEqual(['Clear']);
    expect(importCase(writeScripts({ 'out.dss': content })).buses).toHaveLength(12);
    expect(notes.map(({ code }) => code)).toContain('renamed');
  });
});

describe.skipIf(!openDssLocation)(`OpenDSS itself (to run these, ${NO_OPENDSS})`, () => {
  const solvedBy = (path, orders) => {
    const dss = startOpenDss();
    dss.load(path);
    return openDssVoltages(dss, orders);
  };

  test.each(drafts)('solves our script to our voltages: %s', (_, draft) => {
    const { path, rows, orders } = exported(draft);
    const theirs = new Map(
      solvedBy(path, orders).map(({ order, name, volts }) => [`${order} ${name}`, volts]),
    );
    expect(worstError(rows, (order, name) => theirs.get(`${order} ${name}`), 1e-3).share).toBeLessThan(1e-5);
  });

  // Between lines given by spacing, OpenDSS mixes up earth models that differ, so each is tried on all the lines.
  test.each(['deri', 'carson', 'fullcarson'])(
    'agrees on geometries, cables, controls and inverters: %s',
    (model) => {
      const script = readFileSync(FEEDER, 'utf8')
        .replace(/Solve\s+Show.*|earthmodel=.*/g, '')
        .replace('New Line.', `Set EarthModel=${model}\n$&`);
      const path = writeScripts({ 'main.dss': `${script}Load.drive.spectrum=pwm6` });
      const ours = solveCase(importCase(path));
      expect(worstError(solvedBy(path, ours.orders), ours.at).share).toBeLessThan(1e-5);
    },
  );
});

import { describe, expect, test } from 'vitest';
import { applyPatches } from '../../../core/api/patch.ts';
import { checkCase, parseCase } from '../../../core/case/parse.ts';
import { colouringOf } from '../../../core/diagram/colouring.ts';
import { addBranch, addBus, grabbedEnd, reconnectPatches } from '../../../core/diagram/diagram-edits.ts';
import { distance } from '../../../core/diagram/geometry.ts';
import { arrangePatches, layoutOf, positionPatches } from '../../../core/diagram/layout.ts';
import { busReadings } from '../../../core/diagram/readings.ts';
import { centreOf, figureAt, sceneOf } from '../../../core/diagram/scene.ts';
import { diagramSheets } from '../../../core/diagram/sheets.ts';
import { findList } from '../../../core/editing/case-lists.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { examples } from '../../../projects/examples/examples.ts';
import { randomDraft } from '../../random-network.ts';
import { smallPlant } from '../../small-plant.ts';

const example = async (id) => (await examples.find((one) => one.id === id).load()).default;
const plant = await example('industrial-plant');
const scene = (draft) => sceneOf(draft, layoutOf(draft));
const patched = (draft, patches) => applyPatches(draft, patches).draft;
const page = { width: 495, height: 640, language: 'en' };
const wordsOf = ({ svg }) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, words]) => words);

function chain(count) {
  const buses = Array.from({ length: count }, (_, index) => ({ id: `b${index}`, kv: 13.8 }));
  const lines = buses.slice(1).map(({ id }, index) => ({ id, from: `b${index}`, to: id }));
  return { buses, lines, sources: [{ id: 'grid', bus: 'b0' }] };
}

/** Pairs of wires from different buses that cut through each other. */
function crossings({ elements }) {
  const branches = elements.filter(({ role }) => role === 'branch');
  const stretches = branches.flatMap(({ wires: [wire], buses }) =>
    wire.slice(1).map((b, at) => ({ a: wire[at], b, buses })),
  );
  const side = ({ a, b }, point) => Math.sign((b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x));
  const cuts = (one, other) => side(one, other.a) * side(one, other.b) < 0;
  return stretches.flatMap((one, at) =>
    stretches.slice(at + 1).filter((other) => cuts(one, other) && cuts(other, one)),
  ).length;
}

function nearestPair(points) {
  return Math.min(
    ...points.map((a, at) => Math.min(Infinity, ...points.slice(at + 1).map((b) => distance(a, b)))),
  );
}

describe('automatic layout', () => {
  test('suits the style to the network', async () => {
    const drafts = [plant, await example('tuned-33'), await example('estimation-14')];
    expect(drafts.map((draft) => layoutOf(draft).style)).toEqual(['busbars', 'feeder', 'map']);
  });

  test.each(['busbars', 'feeder'])('as %s, a radial network has no crossing and no overlap', (style) => {
    for (let seed = 0; seed < 15; seed++) {
      const drawn = scene({ ...randomDraft(seed, { buses: 10 + 8 * seed }), diagram: { style } });
      expect(crossings(drawn), `seed ${seed}`).toBe(0);
      expect(nearestPair(drawn.layout.points), `seed ${seed}`).toBeGreaterThanOrEqual(80);
      const bars = drawn.buses
        .map(({ wires: [bar] }) => [bar[0], bar.at(-1)])
        .sort(([a], [b]) => a.y - b.y || a.x - b.x);
      expect(
        bars.slice(1).filter(([start], at) => start.y === bars[at][1].y && start.x <= bars[at][1].x),
      ).toEqual([]);
    }
  });

  test('a grid of streets comes out flat', () => {
    const { buses, sources } = chain(64);
    const pairs = buses
      .flatMap((_, at) => [at % 8 < 7 && [at, at + 1], at < 56 && [at, at + 8]])
      .filter(Boolean);
    const drawn = scene({
      buses,
      sources,
      lines: pairs.map(([a, b]) => ({ id: `${a}-${b}`, from: `b${a}`, to: `b${b}` })),
    });
    expect([drawn.layout.style, crossings(drawn)]).toEqual(['map', 0]);
    expect(nearestPair(drawn.layout.points)).toBeGreaterThan(100);
  });

  test('a very long feeder is folded to the shape of a page', () => {
    const { left, top, right, bottom } = scene(chain(20_000)).box;
    expect((right - left) / (bottom - top)).toBeLessThan(3);
  });

  test('a draft with faults is drawn as far as it goes', () => {
    const draft = {
      buses: [{ id: 'a' }, { id: 'a' }, null, { id: 'island', x: 'far' }],
      lines: [{ from: 'a', to: 'none' }, 7],
      loads: 'x',
    };
    expect(nearestPair(scene(draft).layout.points)).toBeGreaterThan(50);
    expect(scene({}).buses).toEqual([]);
  });
});

describe('saved positions', () => {
  test('moving one bus, or adding one, moves no other', () => {
    const before = layoutOf(plant);
    const moved = patched(plant, positionPatches(before, new Map([[3, { x: -900, y: 40 }]])));
    expect(layoutOf(moved).points).toEqual(before.points.with(3, { x: -900, y: 40 }));
    const grown = patched(moved, addBranch(moved, findList('lines'), 1, undefined, 'en').patches);
    expect(layoutOf(grown).points.slice(0, -1)).toEqual(layoutOf(moved).points);
    expect(nearestPair(layoutOf(grown).points)).toBeGreaterThan(100);
    expect(checkCase(moved)).toEqual([]);
    expect(patched(moved, arrangePatches(layoutOf(moved)))).toEqual(plant);
  });

  test('the first bus of a drawing stays where it was put', () => {
    const draft = patched({}, addBus({}, 'pt', { x: 42, y: -98 }).patches);
    expect([draft.buses[0].id, layoutOf(draft).points]).toEqual(['Barra 1', [{ x: 40, y: -100 }]]);
  });

  test('map coordinates keep their shape and their values, north up', () => {
    const places = [[-46.6, -23.5], [-46.599, -23.5], [-46.599, -23.498], [-46.599, -23.498], []];
    const map = {
      ...chain(5),
      buses: chain(5).buses.map((bus, at) => ({ ...bus, x: places[at][0], y: places[at][1] })),
    };
    const layout = layoutOf(map);
    const [a, b, c] = layout.points;
    expect((c.y - b.y) / (b.x - a.x)).toBeCloseTo(-2, 6);
    expect(nearestPair(layout.points)).toBeGreaterThan(39);
    const moved = patched(map, positionPatches(layout, new Map([[0, { x: a.x - 50, y: a.y }]])));
    expect(moved.buses.slice(1, 4)).toEqual(map.buses.slice(1, 4));
    expect(layoutOf(moved).points[0].x).toBeCloseTo(a.x - 50, 3);
  });
});

test('every element can be picked where it is drawn, and dragged to another bus', () => {
  const { elements } = scene(plant);
  for (const figure of elements) expect(figureAt(elements, centreOf(figure), 5)).toBe(figure);
  const line = elements.find(({ list }) => list === 'lines');
  const end = grabbedEnd(line, line.wires[0].at(-1));
  expect(reconnectPatches(plant, line, end, 0)).toEqual([
    { op: 'set', path: ['lines', line.index, 'to'], value: plant.buses[0].id },
  ]);
});

test('a lateral has a tick for each phase, whether it names them or takes them from its matrix', () => {
  const { lines, ...rest } = chain(5);
  const given = [{ phases: [1, 2, 3, 4] }, { phases: [3, 2] }, { phases: [2, 4] }, { matrix: 'one' }];
  const draft = {
    ...rest,
    model: 'three-phase',
    diagram: { style: 'feeder' },
    lineMatrices: [{ id: 'one', entries: [{ row: 1, column: 1 }] }],
    lines: lines.map((line, at) => ({ ...line, ...given[at] })),
  };
  const marks = (one) =>
    scene(one)
      .elements.slice(0, 4)
      .map(({ symbols }) => symbols[0]?.name);
  expect(marks(draft)).toEqual([undefined, 'twoPhases', 'onePhase', 'onePhase']);
  expect(wordsOf(diagramSheets(draft, page)[0])).toEqual(expect.arrayContaining(['L3 L2', 'L2', 'L1']));
  expect(marks({ ...draft, model: undefined })).toEqual(Array(4).fill(undefined));
});

test('a series capacitor is not drawn as a reactor', () => {
  const { lines, ...rest } = chain(3);
  const seriesImpedances = [
    { ...lines[0], xcOhm: 2 },
    { ...lines[1], xlOhm: 2 },
  ];
  const names = scene({ ...rest, seriesImpedances }).elements.map(({ symbols }) => symbols[0].name);
  expect(names).toEqual(['seriesCapacitor', 'seriesReactor', 'source']);
});

describe('colouring', () => {
  const check = (bus, clause, value, limit) => ({ bus, clause, value, limit });
  const labels = (result, mode) =>
    [...colouringOf(busReadings(result), mode, 'light').buses.values()].map(({ entry }) => entry.label.en);
  const levels = [0.48, 13.8, 138].map((kv) => ({ id: `${kv}`, kv, thdPercent: 3, voltagePu: 1 }));

  test("THD is coloured by each level's own limit, or by fixed steps where it has none", () => {
    const result = { scenarios: [{ buses: levels }], checks: [], criteria: {} };
    expect(labels(result, 'thd')).toEqual(['< 50 %', '50 – 80 %', 'Over it']);
    expect(labels({ ...result, criteria: { limits: { ihdPercent: 3 } } }, 'thd')).toEqual(
      Array(3).fill('3 – 5 %'),
    );
  });

  test('a capacitor at its usual voltage does not put its bus near a limit, but an overloaded one breaks it', () => {
    const checks = [
      check('13.8', 'duty-rms-voltage', 112, 110),
      check('0.48', 'duty-rms-voltage', 101, 110),
      check('13.8', 'voltage-thd', 3, 5),
      check('0.48', 'voltage-thd', 3, 8),
    ];
    const result = { scenarios: [{ buses: levels.slice(0, 2) }], checks, criteria: {} };
    expect(labels(result, 'compliance')).toEqual(['Within limits', 'Breaks a limit']);
  });

  test('a bus takes its worst phase and scenario, and never its neutral', () => {
    const node = (phase, thdPercent, voltagePu) => ({ id: 'a', kv: 13.8, phase, thdPercent, voltagePu });
    const scenarios = [
      { buses: [node(1, 2, 1.02), node(2, 6, 0.99), node(4, 90, 0.01)] },
      { buses: [node(3, 4, 0.93)] },
    ];
    const readings = busReadings({ scenarios, checks: [check('a', 'voltage-thd', 6, 5)], criteria: {} });
    const paint = (mode) => colouringOf(readings, mode, 'light').buses.get('a');
    expect(['thd', 'voltage'].map((mode) => [paint(mode).value.en, paint(mode).entry.label.en])).toEqual([
      ['6.0 %', 'Over it'],
      ['0.930 pu', '0.9 – 0.95 pu'],
    ]);
    expect(paint('compliance').entry).toMatchObject({ flagged: true, count: 1 });
  });
});

describe('on paper', () => {
  const coloured = (draft) =>
    colouringOf(busReadings(runHarmonics(parseCase(draft), {})), 'compliance', 'paper');

  test('a plant is one sheet with every name and the legend', () => {
    const sheets = diagramSheets(plant, { ...page, colouring: coloured(plant) });
    expect(sheets).toHaveLength(1);
    const names = [...plant.buses, ...plant.transformers].map(({ id }) => id);
    expect(wordsOf(sheets[0])).toEqual(
      expect.arrayContaining([...names, expect.stringMatching(/^Breaks a limit/)]),
    );
  });

  test('2,000 buses get an overview, and enlarged parts that name the source and the worst bus', () => {
    const draft = randomDraft(1, { buses: 2000 });
    const colouring = coloured(draft);
    const [worst] = [...colouring.buses].reduce((a, b) => (b[1].severity > a[1].severity ? b : a));
    const sheets = diagramSheets(draft, { ...page, colouring });
    expect(sheets).toHaveLength(7);
    expect(sheets.slice(1).flatMap(wordsOf)).toEqual(expect.arrayContaining(['b0', worst]));
    for (const { svg, height } of sheets) {
      expect(height).toBeLessThanOrEqual(page.height);
      expect(
        Math.min(...[...svg.matchAll(/font-size="([\d.]+)"/g)].map(([, size]) => Number(size))),
      ).toBeGreaterThan(5.8);
    }
  });

  test('names stay text', () => {
    const draft = { buses: [{ id: '<img src=x>&', kv: 1 }] };
    expect(wordsOf(diagramSheets(draft, page)[0])).toContain('&lt;img src=x&gt;&amp;');
    expect(diagramSheets(smallPlant, page)[0].svg).not.toContain('NaN');
  });
});

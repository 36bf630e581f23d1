import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { printedBlocks } from '../../../core/presentation/printed.ts';
import { presentStudy, runStudy, studyOf } from '../../../core/studies/studies.ts';
import { faultCode } from '../../fault-code.ts';
import { randomDraft } from '../../random-network.ts';
import { assertFinite } from '../fuzz/fuzzing.ts';
import { coarse, codesOf, plant, simulate } from './networks.ts';

const filter = { bus: 'plant', maxAmps: 30 };

describe('refusals', () => {
  test.each([
    ['duplicate-filter', { filters: [filter, filter] }],
    [
      'no-such-filter',
      { filters: [filter], events: [{ kind: 'filter-failure', atSeconds: 1, bus: 'grid' }] },
    ],
    ['inverted-range', { events: [{ kind: 'link-failure', atSeconds: 1, untilSeconds: 0.5 }] }],
    ['inverted-range', { record: { fromSeconds: 3 } }],
    ['invalid-tie', { events: [{ kind: 'tie', atSeconds: 1, from: 'grid', to: 'grid' }] }],
    ['unknown-reference', { events: [{ kind: 'load', atSeconds: 1, load: 'motor', scale: 0 }] }],
    ['after-end', { events: [{ kind: 'load', atSeconds: 2, load: 'motors', scale: 0 }] }],
    ['after-end', { filters: [filter], startSeconds: 3 }],
    ['too-short', { endSeconds: 0.01 }],
    ['sampling-too-slow', { filters: [filter], sampleHz: 1200 }],
    ['step-too-long', { sampleHz: 1000, stepSeconds: 1e-3 }],
  ])('%s: %j', async (code, settings) => {
    expect(await faultCode(() => simulate(plant(), settings))).toBe(code);
  });

  test('too many states of the network', async () => {
    const scenarios = Array.from({ length: 100 }, (_, index) => ({ id: `s${index}` }));
    const events = Array.from({ length: 50 }, (_, index) => ({
      kind: 'load',
      atSeconds: index / 50,
      load: 'motors',
      scale: 0.5,
    }));
    expect(await faultCode(() => simulate(plant({ scenarios }), { events }))).toBe('too-large');
  });

  test('a three-phase case', async () => {
    expect(await faultCode(() => simulate(plant({ model: 'three-phase' }), {}))).toBe('needs-balanced-case');
  });

  test('a run that would take too long names the setting and the most that is possible', () => {
    expect(() => simulate(randomDraft(1, { buses: 400 }), { endSeconds: 600 })).toThrow(
      /"study", field endSeconds: .* at most [\d.]+ s/,
    );
  });

  test('a load flow that fails after an event says when', () => {
    const events = [{ kind: 'load', atSeconds: 0.5, load: 'motors', scale: 100 }];
    expect(() => simulate(plant(), { events })).toThrow(/after the event at 0.5 s/);
  });
});

describe('what is assumed is said', () => {
  const short = { ...coarse, endSeconds: 0.2 };
  const ideal = { sources: [{ id: 'utility', bus: 'grid', voltagePu: 1 }] };
  const stored = {
    activeFilters: [{ id: 'old', bus: 'plant', currents: [{ harmonics: [{ order: 5, amps: 9 }] }] }],
  };

  test.each([
    [
      'interharmonics-left-out',
      { injections: [{ id: 'arc', bus: 'plant', harmonics: [{ order: 4.5, amps: 3 }] }] },
      {},
    ],
    ['step-shortened', {}, { stepSeconds: 3e-5 }],
    [
      'starts-disconnected',
      {},
      { events: [{ kind: 'capacitor', atSeconds: 0.1, capacitor: 'bank', connected: true }] },
    ],
    ['active-filter-controlled', stored, { filters: [filter] }],
    ['filter-on-ideal-source', ideal, { filters: [{ ...filter, bus: 'grid' }], supervisor: true }],
    ['no-load-to-sense', {}, { filters: [{ bus: 'grid', maxAmps: 9, strategy: 'load-current' }] }],
    ['no-limit-to-hold', {}, { filters: [filter], limits: { triplenPercent: 1 }, supervisor: true }],
  ])('%s', (code, changes, settings) => {
    const result = simulate(plant(changes), { ...short, ...settings });
    expect(codesOf(result)).toContain(code);
    assertFinite(result);
  });

  test('no compliance is claimed where nothing produces harmonics', () => {
    const result = simulate(plant({ injections: [] }), { ...short, filters: [filter] });
    expect([result.compliant, codesOf(result)[0]]).toEqual([undefined, 'no-harmonic-source']);
  });

  test('a long run keeps a bounded record, around its first event', () => {
    const events = [{ kind: 'load', atSeconds: 4, load: 'motors', scale: 0.5 }];
    const scenarios = Array.from({ length: 2 }, (_, index) => ({ id: `s${index}` }));
    const result = simulate(plant({ scenarios }), { ...coarse, events, endSeconds: 30, watch: ['grid'] });
    const [{ waveforms, traces }] = result.scenarios;
    expect(codesOf(result)).toContain('waveforms-shortened');
    expect(waveforms.startSeconds).toBeCloseTo(3.95, 6);
    expect(waveforms.samples * waveforms.channels.length).toBe(1_500_000);
    expect(traces.seconds.length).toBeLessThanOrEqual(1200);
  });
});

test.each(['control', 'stability'])(
  'a suggested %s study runs, passes, and presents charts in both languages',
  async (kind) => {
    const network = parseCase(plant({ scenarios: [{ id: 'day' }, { id: 'night', loadScale: 0.6 }] }));
    const source = parseCase({
      ...network,
      studies: [{ id: 'new', ...studyOf(kind).suggest(network), ...coarse }],
    });
    const result = await runStudy(source, source.studies[0]);
    assertFinite(result);
    expect(result.compliant).toBe(true);
    const blocks = presentStudy(JSON.parse(JSON.stringify(result)), source, source.studies[0]).flatMap(
      (section) => printedBlocks(section.blocks),
    );
    const charts = blocks.filter((block) => block.kind === 'chart');
    expect(blocks[0]).toMatchObject({ kind: 'verdict', tone: 'good' });
    expect(charts.length).toBeGreaterThanOrEqual(6);
    for (const language of ['en', 'pt'])
      for (const chart of charts)
        expect(chart.option({ language, medium: 'paper' }).series[0].data.length).toBeGreaterThan(1);
  },
);

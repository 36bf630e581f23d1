import { describe, expect, test } from 'vitest';
import {
  busOf,
  coarse,
  codesOf,
  fault,
  onFeeder,
  plant,
  scaledConverters,
  simulate,
  totalAmps,
  usage,
  valueAt,
  worstThd,
} from './networks.ts';

const supervised = (settings) => onFeeder({ supervisor: true, ...settings }).scenarios[0];

describe('the global supervisor', () => {
  test('holds every bus after a fault, where the filters alone hold only their own', () => {
    const settings = { events: fault(0.8), endSeconds: 2.5 };
    expect(usage(supervised({ ...settings, supervisor: false }).buses)).toBeGreaterThan(1.1);
    const scenario = supervised(settings);
    const last = scenario.supervisor.at(-1);
    expect(usage(scenario.buses)).toBeLessThan(1);
    expect(last.seconds).toBeGreaterThan(0.8);
    expect(totalAmps(scenario) / last.plannedAmps).toBeCloseTo(1, 1);
  });

  test('lowers the current when the load falls, since it plans from the uncompensated voltages', () => {
    const scenario = supervised({ events: scaledConverters(0.5, 1), endSeconds: 2.5 });
    expect(scenario.supervisor.some(({ seconds, cause }) => seconds > 1 && cause === 'change')).toBe(true);
    expect(totalAmps(scenario)).toBeLessThan(12);
    expect(usage(scenario.buses)).toBeGreaterThan(0.95);
    expect(usage(scenario.buses)).toBeLessThan(1);
  });

  test('works through a slow link that loses a fifth of its messages, and repeats for a seed', () => {
    const lossy = (seed, endSeconds = 3) =>
      supervised({ link: { delaySeconds: 0.06, lossPercent: 20 }, endSeconds, seed });
    const scenario = lossy(3);
    expect(scenario.link.lost / scenario.link.sent).toBeCloseTo(0.2, 1);
    expect(scenario.supervisor[0].seconds).toBeGreaterThan(0.1 + 2 * 0.06);
    expect(usage(scenario.buses)).toBeLessThan(1);
    expect(totalAmps(scenario)).toBeLessThan(1.1 * 37.374);
    expect(lossy(3, 0.6).traces.filters[0].amps).toEqual(scenario.traces.filters[0].amps.slice(0, 36));
  });

  test('filters keep their last references when the link fails, and hold them as the load grows', () => {
    const events = [
      { kind: 'link-failure', atSeconds: 1 },
      { kind: 'injection', atSeconds: 1.2, injection: 'converter-24', scale: 1.4 },
    ];
    const scenario = supervised({ events, endSeconds: 3.5 });
    const { referencePercent } = scenario.traces.filters[1];
    const kept = valueAt(scenario, referencePercent, 1);
    expect(kept).toBeLessThan(4.5);
    expect(referencePercent.at(-1)).toBe(kept);
    expect(scenario.supervisor.at(-1).seconds).toBeLessThan(1);
    expect(busOf(scenario, '24').thdPercent).toBeLessThan(kept);
  });

  test('with no link at all the filters act as they do alone', () => {
    const settings = { endSeconds: 0.6 };
    const cut = supervised({ ...settings, link: { lossPercent: 100 } });
    expect(cut.supervisor).toEqual([]);
    expect(cut.filters).toEqual(supervised({ ...settings, supervisor: false }).filters);
  });

  test('gives the work of a failed filter to the other', () => {
    const filters = ['grid', 'plant'].map((bus) => ({ bus, maxAmps: 40 }));
    const events = [{ kind: 'filter-failure', atSeconds: 0.7, bus: 'plant' }];
    const [scenario] = simulate(plant(), { ...coarse, filters, events, supervisor: true }).scenarios;
    expect(scenario.filters[1]).toMatchObject({ running: false, amps: 0 });
    expect(scenario.supervisor.at(-1).references.map(({ bus }) => bus)).toEqual(['grid']);
    expect(usage(scenario.buses)).toBeLessThan(1);
  });

  test('brings automatic gain to hold every bus, by THD references alone', () => {
    const settings = {
      limits: { thdPercent: 5 },
      filters: { strategy: 'automatic-gain' },
      endSeconds: 3,
    };
    expect(worstThd(supervised({ ...settings, supervisor: false }))).toBeGreaterThan(5.2);
    expect(worstThd(supervised(settings))).toBeLessThan(5);
  });

  test('says when the ratings cannot meet the limits', () => {
    const result = onFeeder({ filters: { maxAmps: 5 }, supervisor: true, endSeconds: 0.5 });
    expect(codesOf(result)).toContain('supervisor-infeasible');
    expect(result.compliant).toBe(false);
  });
});

import { scenariosOf } from '../../case/scenario.ts';
import type { Case } from '../../case/schema.ts';
import { scenarioStates, type State } from '../../harmonics/state.ts';
import { Notebook } from '../../language/notebook.ts';
import { text } from '../../language/text.ts';
import { sequenceOf } from '../../network/device.ts';
import { degreesOf, entry, magnitude, type Complex } from '../../numeric/complex.ts';
import { highest } from '../../numeric/extremes.ts';
import { lowestBetween } from '../../numeric/minimum.ts';
import { noteShortcuts } from '../harmonics/cautions.ts';
import { finiteResult } from '../harmonics/finite-result.ts';
import type { StudyContext } from '../study.ts';
import { participatingBuses, resonatingBanks } from './modes.ts';
import { portOf, portVolts, Probe } from './probe.ts';
import type { Resonance, ScanPoint, ScanResult, ScenarioScan } from './result.ts';
import { scanDefaults, type ScanSettings } from './settings.ts';

type Settings = Omit<ScanSettings, 'id' | 'kind'>;

/** Resonances are sought on a grid at least this fine, whatever step the user asks to see. */
const SEARCH_STEP = 0.1;
const ORDER_TOLERANCE = 1e-5;
/** Capacitor tolerance and changes of the source move a resonance by about this share of its order. */
const NEAR_SHARE = 0.1;
/** However high the order, an injection further away than this is not near. */
const NEAR_ORDERS = 1;

function orderGrid(from: number, to: number, step: number): number[] {
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  return Array.from({ length: count }, (_, index) => Number((from + index * step).toPrecision(12)));
}

const pointOf = (order: number, ohms: Complex): ScanPoint => ({
  order,
  ohms: magnitude(ohms),
  degrees: degreesOf(ohms),
});

/** The refined orders of the curve's peaks, or with `sign` −1 of its dips. Near either, |Z|^∓2 is nearly a parabola. */
function extremes(probe: Probe, curve: ScanPoint[], sign: 1 | -1): number[] {
  return curve.flatMap(({ ohms }, i) => {
    const [before, after] = [curve[i - 1], curve[i + 1]];
    if (!before || !after || sign * (ohms - before.ohms) <= 1e-9 * ohms || sign * (ohms - after.ohms) < 0)
      return [];
    const score = (point: Pick<ScanPoint, 'ohms'>): number =>
      sign > 0 ? 1 / point.ohms ** 2 : point.ohms ** 2;
    const [low, middle, high] = [before, curve[i], after].map((point) => ({
      at: point.order,
      value: score(point),
    }));
    return lowestBetween(
      low,
      middle,
      high,
      (order) => score({ ohms: magnitude(probe.ohms(order)) }),
      ORDER_TOLERANCE,
    );
  });
}

function scanState(state: State, settings: Settings, progress: (fraction: number) => void): ScenarioScan {
  const { bus, sequence = 'positive', transferBuses = [] } = settings;
  const {
    fromOrder = scanDefaults.fromOrder,
    toOrder = scanDefaults.toOrder,
    step = scanDefaults.step,
  } = settings;
  const { network } = state;
  const probe = new Probe(state, bus, sequence);
  const transfers: ScenarioScan['transfers'] = transferBuses.map((other) => ({ bus: other, points: [] }));
  const ports = transferBuses.map((other) => portOf(network, other, sequence));
  const phases =
    network.phasesPerNode === 1
      ? probe.port.map(({ node }) => ({
          phase: network.nodes[node].phase ?? 1,
          points: new Array<ScanPoint>(),
        }))
      : undefined;
  const points = orderGrid(fromOrder, toOrder, step).map((order, index, all) => {
    const point = pointOf(order, probe.ohms(order));
    ports.forEach((port, t) => transfers[t].points.push(pointOf(order, portVolts(port, probe.volts))));
    phases?.forEach((own, p) => own.points.push(pointOf(order, entry(probe.volts, probe.port[p].node))));
    if (index % 50 === 0) progress(index / all.length);
    return point;
  });
  const curve =
    step <= SEARCH_STEP
      ? points
      : orderGrid(fromOrder, toOrder, SEARCH_STEP).map((order) => pointOf(order, probe.ohms(order)));

  // In a balanced network an order only meets the resonances of its own sequence; positive and negative are alike.
  // Triplens that no delta or zero-sequence data sets apart see the positive-sequence impedance as well.
  const meets = (order: number): boolean => {
    const own = sequenceOf(order);
    if (network.phasesPerNode === 1 || (own === 'zero') === (sequence === 'zero')) return true;
    const scanned = magnitude(probe.ohms(order));
    const node = probe.port[0].node;
    return (
      Math.abs(magnitude(entry(probe.system.factor(order, own).impedances(node), node)) - scanned) <
      0.1 * scanned
    );
  };
  const injectedOrders = state.orders.filter(meets);
  const located = (order: number) => ({
    order,
    hertz: order * network.source.frequencyHz,
    ohms: magnitude(probe.ohms(order)),
  });
  const resonances = extremes(probe, curve, 1).map((order): Resonance => {
    const near = injectedOrders.filter(
      (injected) => Math.abs(injected - order) <= Math.min(NEAR_ORDERS, NEAR_SHARE * injected),
    );
    const nearOrder = highest(near, (injected) => -Math.abs(injected - order)) ?? null;
    return { ...located(order), nearOrder, banks: resonatingBanks(probe), buses: participatingBuses(probe) };
  });
  return {
    id: network.scenario.id,
    injectedOrders,
    points,
    resonances,
    seriesResonances: extremes(probe, curve, -1).map(located),
    phases,
    transfers,
  };
}

export function runScan(
  source: Case,
  settings: Settings,
  context?: Pick<StudyContext<never>, 'progress'>,
): ScanResult {
  const notebook = new Notebook();
  const count = scenariosOf(source, settings).length;
  const scenarios: ScenarioScan[] = [];
  noteShortcuts(source, notebook);
  for (const state of scenarioStates(source, settings, notebook)) {
    scenarios.push(
      scanState(state, settings, (fraction) =>
        context?.progress({ fraction: (scenarios.length + fraction) / count }),
      ),
    );
  }
  const [{ points, resonances }] = scenarios;
  if (points.every(({ ohms }) => ohms === 0)) {
    notebook.warn('scan-at-ideal-source', () =>
      text(
        'The scanned bus is on an ideal source, so its impedance is zero. Give the source a short-circuit power, or scan another bus.',
        'A barra analisada está em uma fonte ideal, e sua impedância é nula. Informe a potência de curto-circuito da fonte, ou escolha outra barra.',
      ),
    );
  }
  return finiteResult({
    kind: 'scan',
    notes: notebook.notes(),
    bus: settings.bus,
    sequence: settings.sequence ?? 'positive',
    points,
    resonances,
    scenarios,
  });
}

import type { Case } from '../../../case/schema.ts';
import { scenarioStates, type State } from '../../../harmonics/state.ts';
import { HarmonicSystem } from '../../../harmonics/system.ts';
import type { Note } from '../../../language/faults.ts';
import { en, pt, text } from '../../../language/text.ts';
import { eigenvalues, type ComplexRows } from '../../../numeric/complex-eigenvalues.ts';
import * as c from '../../../numeric/complex.ts';
import { highest, maxOf } from '../../../numeric/extremes.ts';
import { impedancesAmong, timesGains } from '../../bus-impedances.ts';

export interface PlacedFilter {
  bus: string;
  currents: readonly {
    scenario: string;
    harmonics: readonly { order: number; amps: number; degrees: number }[];
  }[];
}

export interface PlacementStability {
  notes: Note[];
  unstableBuses: string[];
}

/** An order that carries less than this share of a filter's current can be left alone at little cost. */
const MINOR_SHARE = 0.1;
/** A voltage that the plan brings below this share of what the filter itself causes is simply cancelled. */
const CANCELLED_SHARE = 0.05;

/** The least real part of the closed loop's poles, which are those of a smoothed controller times 1 + Z·Y. */
const weakestPole = (ohms: ComplexRows, gains: c.Complex[]): number =>
  Math.min(...eigenvalues(timesGains(ohms, gains)).map(({ re }) => 1 + re));

/** The gain, −I/V, with which each filter would draw its planned current at the factored order. */
function impliedGains(
  system: HarmonicSystem,
  devices: readonly PlacedFilter[],
  ohms: ComplexRows,
): c.Complex[] {
  const { network } = system.state;
  const base = system.voltages();
  const amps = devices.map(({ currents }) => {
    const harmonics = currents.find(({ scenario }) => scenario === network.scenario.id)?.harmonics ?? [];
    const own = harmonics.find(({ order }) => order === system.order);
    const largest = maxOf(currents, (each) => Math.hypot(...each.harmonics.map((harmonic) => harmonic.amps)));
    return own && own.amps > MINOR_SHARE * largest ? c.polar(own.amps, own.degrees) : c.ZERO;
  });
  return devices.map(({ bus }, f) => {
    const caused = c.magnitude(c.multiply(ohms[f][f], amps[f]));
    if (caused === 0) return c.ZERO;
    const volts = amps.reduce(
      (sum, each, g) => c.add(sum, c.multiply(ohms[f][g], each)),
      c.entry(base, network.nodesOf(bus)[0]),
    );
    if (c.magnitude(volts) < CANCELLED_SHARE * caused) return c.invert(c.scale(ohms[f][f], CANCELLED_SHARE));
    return c.scale(c.divide(amps[f], volts), -1);
  });
}

function* unstableOrders(state: State, devices: readonly PlacedFilter[]) {
  const system = new HarmonicSystem(state);
  const buses = devices.map(({ bus }) => bus);
  for (const order of state.orders) {
    const ohms = impedancesAmong(system.factor(order), buses);
    const gains = impliedGains(system, devices, ohms);
    if (weakestPole(ohms, gains) > 0) continue;
    const culprit = highest(gains.keys(), (f) => weakestPole(ohms, gains.with(f, c.ZERO))) ?? 0;
    yield { bus: buses[culprit], order, scenario: state.network.scenario.id };
  }
}

/**
 * Whether filters that detect their own bus's voltage can hold a plan's currents. Each then acts as the
 * admittance −I/V, and however slowly it does so the loop is stable only if every eigenvalue of 1 + Z·Y lies in
 * the right half plane. The bus to blame is the one whose filter, switched off, helps most.
 */
export function placementStability(source: Case, devices: readonly PlacedFilter[]): PlacementStability {
  if (devices.length === 0) return { notes: [], unstableBuses: [] };
  if (source.model === 'three-phase') {
    const message = text(
      "The filters' stability is checked only in a balanced case, and not here.",
      'A estabilidade dos filtros só é verificada em caso equilibrado, e não aqui.',
    );
    return { notes: [{ level: 'assumption', code: 'stability-not-checked', message }], unstableBuses: [] };
  }
  const scenarios = devices.flatMap(({ currents }) => currents.map(({ scenario }) => scenario));
  const found = [];
  for (const state of scenarioStates(source, { scenarios })) found.push(...unstableOrders(state, devices));
  const byBus = Map.groupBy(found, ({ bus }) => bus);
  const notes = [...byBus.values()].map(([{ bus, order, scenario }]): Note => {
    const message = text(
      en`A filter at bus "${bus}" that detects its own voltage would be unstable with these currents, at order ${order} in scenario "${scenario}". It needs the supervisor; or exclude this bus from the placement.`,
      pt`Um filtro na barra "${bus}" que detecte a própria tensão seria instável com estas correntes, na ordem ${order} do cenário "${scenario}". Ele exige o supervisor; ou exclua esta barra da alocação.`,
    );
    return { level: 'warning', code: 'unstable-placement', message };
  });
  return { notes, unstableBuses: [...byBus.keys()] };
}

import { sequenceOf, type Sequence, type Stamp } from '../network/device.ts';
import { drawnAmps } from '../network/draw.ts';
import { DEVICES_IN_BLOCK } from '../network/topology.ts';
import { addToEntry, complexVector, entry, scale, setEntry, type ComplexVector } from '../numeric/complex.ts';
import type { State } from './state.ts';

/** Adds Y·V to a device's entries of `amps`, which start at `first`. `y` is scratch room. */
export function addStampCurrents(
  stamp: Stamp,
  terminals: readonly number[],
  at: { order: number; sequence: Sequence; volts: ComplexVector; y: ComplexVector },
  amps: ComplexVector,
  first: number,
): void {
  const { volts, y } = at;
  const count = terminals.length;
  for (let i = 0; i < 2 * count * count; i++) y[i] = 0;
  stamp(at.order, at.sequence, y);
  for (let column = 0; column < count; column++) {
    if (terminals[column] < 0) continue;
    const vr = volts[2 * terminals[column]];
    const vi = volts[2 * terminals[column] + 1];
    for (let row = 0; row < count; row++) {
      const k = 2 * (row * count + column);
      amps[2 * (first + row)] += y[k] * vr - y[k + 1] * vi;
      amps[2 * (first + row) + 1] += y[k] * vi + y[k + 1] * vr;
    }
  }
}

/** An ideal source takes whatever the other devices on its node leave over. */
function balanceIdealSources(state: State, amps: ComplexVector, ideal: readonly number[]): void {
  const { devices, nodes, topology } = state.network;
  if (ideal.length === 0) return;
  const leaving = complexVector(nodes.length);
  devices.forEach(({ terminals }, d) =>
    terminals.forEach(
      (node, t) => node >= 0 && addToEntry(leaving, node, entry(amps, topology.terminalStart[d] + t)),
    ),
  );
  for (const d of ideal) {
    devices[d].terminals.forEach((node, t) => {
      if (node < 0) return;
      const sharing = ideal.filter((other) => devices[other].terminals.includes(node)).length;
      setEntry(amps, topology.terminalStart[d] + t, scale(entry(leaving, node), -1 / sharing));
    });
  }
}

/**
 * The fundamental current from its node into every terminal, indexed by `topology.terminalStart`. Without a
 * load flow, branches and sources carry none.
 */
export function fundamentalCurrents(state: State): ComplexVector {
  const { devices, topology } = state.network;
  const amps = complexVector(topology.terminalStart[devices.length]);
  const at = { order: 1, sequence: sequenceOf(1), volts: state.volts, y: topology.stamp };
  const solved = state.method !== 'nominal';
  devices.forEach((device, d) => {
    if (!solved && (device.fromTerminals || device.list === 'sources')) return;
    const first = topology.terminalStart[d];
    if (device.admittance) addStampCurrents(device.admittance, device.terminals, at, amps, first);
    device.amps?.forEach((value, t) => addToEntry(amps, first + t, scale(value, -1)));
    for (const draw of device.draws ?? []) {
      const drawn = drawnAmps(draw, state.volts);
      addToEntry(amps, first + device.terminals.indexOf(draw.from), drawn);
      if (draw.to >= 0) addToEntry(amps, first + device.terminals.indexOf(draw.to), scale(drawn, -1));
    }
  });
  if (solved)
    balanceIdealSources(
      state,
      amps,
      [...devices.keys()].filter((d) => devices[d].heldVolts),
    );
  return amps;
}

/** The same at harmonic orders, given each order's node voltages. */
export function harmonicCurrents(
  state: State,
  orders: readonly number[],
  volts: readonly ComplexVector[],
): ComplexVector[] {
  const { devices, topology } = state.network;
  const y = topology.stamp;
  const currents = orders.map(() => complexVector(topology.terminalStart[devices.length]));
  const points = orders.map((order, k) => ({ order, sequence: sequenceOf(order), volts: volts[k], y }));
  for (let block = 0; block < devices.length; block += DEVICES_IN_BLOCK) {
    const end = Math.min(devices.length, block + DEVICES_IN_BLOCK);
    for (let k = 0; k < orders.length; k++) {
      for (let d = block; d < end; d++) {
        const { terminals } = devices[d];
        const { admittance, inject } = state.models[d];
        const first = topology.terminalStart[d];
        if (admittance) addStampCurrents(admittance, terminals, points[k], currents[k], first);
        if (!inject) continue;
        for (let i = 0; i < 2 * terminals.length; i++) y[i] = 0;
        inject(orders[k], y);
        for (let i = 0; i < 2 * terminals.length; i++) currents[k][2 * first + i] -= y[i];
      }
    }
  }
  const ideal = [...devices.keys()].filter((d) => state.models[d].holds);
  for (const amps of currents) balanceIdealSources(state, amps, ideal);
  return currents;
}

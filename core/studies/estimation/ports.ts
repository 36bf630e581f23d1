import type { State } from '../../harmonics/state.ts';
import { median } from '../../measurements/percentile.ts';
import { GROUND } from '../../network/device.ts';
import {
  addToEntry,
  complexVector,
  entry,
  magnitude,
  subtract,
  type Complex,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { injectedAmps } from '../device-terms.ts';
import { isPhase } from '../harmonics/live-nodes.ts';
import { ungroundedBuses } from '../ungrounded-buses.ts';
import type { PortSizes } from './linear-model.ts';

/** An unknown current flows into node `from` and returns through `to`, as the load there is connected. */
export interface Port {
  source: number;
  from: number;
  to: number;
  voltAmps: number;
}

/** The lists whose harmonic currents an estimate replaces at its source buses. */
const ESTIMATED_LISTS = ['loads', 'injections'];
/** The supply's bus stands for everything upstream, which is taken to be like this share of the whole load. */
const SUPPLY_SHARE = 0.5;

export const across = (volts: ComplexVector, { from, to }: Pick<Port, 'from' | 'to'>): Complex =>
  subtract(entry(volts, from), entry(volts, to));

/** The node pairs of a bus's phases: to ground, or to each other where there is no ground to return through. */
function barePairs(nodes: number[], ungrounded: boolean): [number, number][] {
  if (!ungrounded || nodes.length < 2) return nodes.map((node) => [node, GROUND]);
  return nodes.slice(0, nodes.length > 2 ? 3 : 1).map((node, at) => [node, nodes[(at + 1) % nodes.length]]);
}

/** The unknown currents of an estimation, and the passage between them and the network's nodes. */
export class Ports implements PortSizes {
  readonly buses: string[];
  readonly all: Port[];
  readonly voltAmps: Float64Array;
  readonly volts: Float64Array;
  readonly sourceOf: Int32Array;
  readonly sourceCount: number;
  /** The source buses with no load to size their prior by. */
  readonly unloaded: string[] = [];
  private readonly state: State;
  private readonly replaced: number[];

  /** `metered` nodes get a port even if no load stands on them. */
  constructor(buses: string[], metered: Set<number>, state: State) {
    const { network } = (this.state = state);
    const ungrounded = new Set(ungroundedBuses(state));
    const devicesAt = Map.groupBy(
      network.devices.keys(),
      (d) => network.nodes[network.devices[d].terminals.find((node) => node >= 0) ?? -1]?.bus,
    );
    const drawsOf = (devices: Iterable<number>) =>
      [...devices]
        .flatMap((d) => (network.devices[d].list === 'loads' ? (network.devices[d].draws ?? []) : []))
        .map(({ from, to, watts, vars }) => ({ from, to, voltAmps: Math.hypot(watts, vars) }))
        .filter(({ voltAmps }) => voltAmps > 0);
    const everyDraw = drawsOf(network.devices.keys());
    this.buses = buses;
    this.replaced = buses
      .flatMap((bus) => devicesAt.get(bus) ?? [])
      .filter((d) => ESTIMATED_LISTS.includes(network.devices[d].list));
    this.all = buses.flatMap((bus, source) => {
      const devices = devicesAt.get(bus) ?? [];
      const loaded = [...Map.groupBy(drawsOf(devices), ({ from, to }) => `${from} ${to}`).values()].map(
        (draws) => ({ ...draws[0], source, voltAmps: sumOf(draws, (draw) => draw.voltAmps) }),
      );
      const phases = network.nodesOf(bus).filter((node) => isPhase(network.nodes[node]));
      const injecting = devices.flatMap((d) =>
        network.devices[d].list === 'injections' ? network.devices[d].terminals : [],
      );
      const bare = phases.filter(
        (node) =>
          loaded.length === 0 ||
          ((metered.has(node) || injecting.includes(node)) &&
            !loaded.some(({ from, to }) => from === node || to === node)),
      );
      const isSupply = devices.some((d) => network.devices[d].list === 'sources');
      const voltAmps = isSupply
        ? (SUPPLY_SHARE * sumOf(everyDraw, (draw) => draw.voltAmps)) / bare.length
        : 0;
      if (loaded.length === 0 && !isSupply) this.unloaded.push(bus);
      return [
        ...loaded,
        ...barePairs(bare, ungrounded.has(bus)).map(([from, to]) => ({ source, from, to, voltAmps })),
      ];
    });
    // With no loads at all, only the ratios between the sizes matter.
    const usual = median(everyDraw.map((draw) => draw.voltAmps)) || 1e5;
    this.voltAmps = Float64Array.from(this.all, (port) => port.voltAmps || usual);
    this.volts = Float64Array.from(
      this.all,
      (port) => magnitude(across(this.state.volts, port)) || network.nodes[port.from].baseVolts,
    );
    this.sourceOf = Int32Array.from(this.all, (port) => port.source);
    this.sourceCount = buses.length;
  }

  /** The current into each node from currents at the ports, or at one source's ports alone. */
  toNodes(
    amps: ComplexVector,
    nodeAmps = complexVector(this.state.network.nodes.length),
    only?: number,
  ): ComplexVector {
    nodeAmps.fill(0);
    for (let at = 0; at < amps.length; at++) {
      const { from, to, source } = this.all[at >> 1];
      if (only !== undefined && source !== only) continue;
      if (from !== GROUND) nodeAmps[2 * from + (at & 1)] += amps[at];
      if (to !== GROUND) nodeAmps[2 * to + (at & 1)] -= amps[at];
    }
    return nodeAmps;
  }

  /** The value across each port of a vector over the nodes. */
  fromNodes(values: ComplexVector): ComplexVector {
    const atPorts = complexVector(this.all.length);
    this.all.forEach((port, at) => addToEntry(atPorts, at, across(values, port)));
    return atPorts;
  }

  /** The port currents that give some currents into the nodes, with none circling in a delta. */
  currentsFor(nodeAmps: ComplexVector): ComplexVector {
    const linesAt = Map.groupBy(
      this.all.filter(({ to }) => to !== GROUND),
      ({ source }) => source,
    );
    return this.fromNodes(nodeAmps).map((part, at) => {
      const { to, source } = this.all[at >> 1];
      // I(a) − I(b) is twice the current of a lone branch, and three times that of a delta's.
      return to === GROUND ? part : part / (linesAt.get(source)?.length === 1 ? 2 : 3);
    });
  }

  /** What the case's own spectra and injections at the source buses drive into each node. */
  modelledAmps(order: number): ComplexVector {
    return injectedAmps(this.state, this.replaced, order);
  }
}

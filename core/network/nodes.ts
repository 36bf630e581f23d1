import { phaseVolts } from '../elements/bus.ts';
import type { End } from '../three-phase/conductors.ts';
import { GROUND } from './device.ts';

export interface NetworkNode {
  bus: string;
  /** The conductor's number, in a three-phase network. */
  phase?: number;
  /** The bus's nominal voltage, line to line. */
  kv: number;
  /** The nominal voltage to ground. */
  baseVolts: number;
}

interface BusNodes {
  id: string;
  kv: number;
  /** Rising; the node of each is `first` plus its place here. */
  conductors: number[];
  first: number;
}

/** Numbers the nodes bus by bus: one for a bus, or one for each conductor that its elements use. */
export class NodeNumbering {
  private readonly buses = new Map<string, BusNodes>();
  private threePhase = false;
  private recent: BusNodes | undefined;

  constructor(buses: readonly { id: string; kv: number }[]) {
    for (const { id, kv } of buses) this.buses.set(id, { id, kv, conductors: [], first: 0 });
  }

  add({ bus, conductors }: End): void {
    const known = this.at(bus).conductors;
    for (const conductor of conductors) {
      if (conductor === 0 || known.includes(conductor)) continue;
      let place = known.length;
      for (; place > 0 && known[place - 1] > conductor; place--) known[place] = known[place - 1];
      known[place] = conductor;
    }
  }

  finish(threePhase: boolean): NetworkNode[] {
    this.threePhase = threePhase;
    const nodes: NetworkNode[] = [];
    for (const own of this.buses.values()) {
      const { id: bus, kv, conductors } = own;
      own.first = nodes.length;
      if (conductors.length === 0) conductors.push(1);
      const baseVolts = phaseVolts(kv);
      for (const phase of conductors)
        nodes.push(threePhase ? { bus, phase, kv, baseVolts } : { bus, kv, baseVolts });
    }
    return nodes;
  }

  /** A balanced network has one node for all the conductors of a bus. */
  node(bus: string, conductor = 1): number {
    const { first, conductors } = this.at(bus);
    if (!this.threePhase) return first;
    if (conductor === 0) return GROUND;
    const place = conductors.indexOf(conductor);
    if (place < 0) throw new RangeError(`Bus "${bus}" has no conductor ${conductor}`);
    return first + place;
  }

  nodesOf(bus: string): number[] {
    const own = this.buses.get(bus);
    return own ? own.conductors.map((_, place) => own.first + place) : [];
  }

  conductorsOf(bus: string): readonly number[] {
    return this.at(bus).conductors;
  }

  kv(bus: string): number {
    return this.at(bus).kv;
  }

  private at(bus: string): BusNodes {
    // An element asks for its bus several times in a row.
    const own = this.recent?.id === bus ? this.recent : this.buses.get(bus);
    if (!own) throw new RangeError(`Bus "${bus}" is not in the network`);
    return (this.recent = own);
  }
}

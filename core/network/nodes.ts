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
  conductors: readonly number[];
  first: number;
}

const NONE: readonly number[] = [];
const FIRST_PHASE: readonly number[] = [1];

/** Both lists in one that rises, without the ground. Nearly always one of the two will do as it is. */
function withConductors(known: readonly number[], added: readonly number[]): readonly number[] {
  let isNew = false;
  let isRising = true;
  for (let t = 0; t < added.length; t++) {
    isNew ||= added[t] !== 0 && !known.includes(added[t]);
    isRising &&= added[t] > (t === 0 ? 0 : added[t - 1]);
  }
  if (!isNew) return known;
  if (isRising && known.length === 0) return added;
  const all = known.slice();
  for (const conductor of added) if (conductor !== 0 && !all.includes(conductor)) all.push(conductor);
  return all.sort((a, b) => a - b);
}

/** Numbers the nodes bus by bus: one for a bus, or one for each conductor that its elements use. */
export class NodeNumbering {
  private readonly buses = new Map<string, BusNodes>();
  private threePhase = false;
  private recent: BusNodes | undefined;

  constructor(buses: readonly { id: string; kv: number }[]) {
    for (const { id, kv } of buses) this.buses.set(id, { id, kv, conductors: NONE, first: 0 });
  }

  add({ bus, conductors }: End): void {
    const own = this.at(bus);
    own.conductors = withConductors(own.conductors, conductors);
  }

  finish(threePhase: boolean): NetworkNode[] {
    this.threePhase = threePhase;
    const nodes: NetworkNode[] = [];
    for (const own of this.buses.values()) {
      if (own.conductors.length === 0) own.conductors = FIRST_PHASE;
      own.first = nodes.length;
      const { id: bus, kv, conductors } = own;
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

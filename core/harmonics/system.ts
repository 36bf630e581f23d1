import { SolveError } from '../language/faults.ts';
import { en, pt, text } from '../language/text.ts';
import { sequenceOf, type Device, type Sequence, type Stamp } from '../network/device.ts';
import { complexVector, entry, setEntry, type Complex, type ComplexVector } from '../numeric/complex.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import {
  anchorGroups,
  floatingGroups,
  isGroundedThroughout,
  removeCommonMode,
  type FloatingGroup,
} from '../three-phase/floating-groups.ts';
import { floatingNodes } from './floating-nodes.ts';
import type { State } from './state.ts';

/** How many matrix entries may be assembled ahead: 8 MB. */
const BATCH_ENTRIES = 500_000;
/** With fewer orders, that room costs more than it saves. */
const LEAST_BATCHED_ORDERS = 12;

/** Y(h)·V = I(h) for one state. Call `factor` for an order, then solve as often as needed. */
export class HarmonicSystem {
  readonly state: State;
  order = NaN;
  sequence: Sequence = 'positive';
  private readonly lu: SparseLu;
  private readonly stamps: (Stamp | undefined)[];
  private readonly sources: number[] = [];
  /** The ideal ones among them. */
  private readonly holders: number[];
  /** Nodes whose voltage an ideal source fixes. */
  private readonly held: number[];
  private readonly floatingBySequence: Partial<Record<Sequence, number[]>> = {};
  private floating: number[] = [];
  /** The same in a three-phase network, where only what a bus's conductors have in common is blocked. */
  private readonly ungrounded: FloatingGroup[];

  constructor(state: State) {
    const { devices, topology } = state.network;
    this.state = state;
    this.lu = new SparseLu(topology.pattern);
    this.stamps = state.models.map((model) => model.admittance);
    state.models.forEach(({ orders }, d) => orders?.length && this.sources.push(d));
    this.holders = this.sources.filter((d) => state.models[d].holds);
    this.held = devices.filter((_, d) => state.models[d].holds).flatMap(({ terminals }) => terminals);
    const keepsEveryPath = ({ admittance, heldVolts }: Device, d: number): boolean =>
      Boolean(!(admittance || heldVolts) || this.stamps[d] || state.models[d].holds);
    const isGrounded =
      state.network.phasesPerNode !== 1 ||
      (devices.every(keepsEveryPath) && isGroundedThroughout(state.network));
    this.ungrounded = isGrounded ? [] : floatingGroups(state.network, this.stamps, this.held);
  }

  factor(order: number, sequence = sequenceOf(order)): this {
    this.state.network.topology.assemble(this.stamps, order, sequence, this.lu.values);
    return this.factorAssembled(order, sequence);
  }

  private factorAssembled(order: number, sequence: Sequence): this {
    const { topology, nodes } = this.state.network;
    this.order = order;
    this.sequence = sequence;
    // Negative sequence has the same paths to ground as positive.
    const paths = sequence === 'zero' ? sequence : 'positive';
    this.floating = this.floatingBySequence[paths] ??= floatingNodes(this.state, paths);
    anchorGroups(this.ungrounded, topology.pattern, this.lu.values);
    for (const node of this.held) topology.pattern.pinRow(this.lu.values, node);
    for (const node of this.floating) topology.pattern.pinRow(this.lu.values, node);
    const singular = this.lu.factor();
    if (singular < 0) return this;
    const { bus } = nodes[singular];
    const message = text(
      en`at order ${order} the impedance of bus "${bus}" is infinite: a resonance with no resistance at all, or no path to ground. Give the lines or the source their resistance.`,
      pt`na ordem ${order} a impedância da barra "${bus}" é infinita: ressonância sem resistência alguma, ou falta de caminho para a terra. Informe a resistência das linhas ou da fonte.`,
    );
    throw new SolveError({ code: 'singular-network', message });
  }

  /** True where no current can be injected at the factored order, for want of a path to ground. */
  isFloating(node: number): boolean {
    const isBlocked = (nodes: number[]): boolean =>
      nodes.includes(node) && (this.sequence === 'zero' || nodes.length === 1);
    return this.floating.includes(node) || this.ungrounded.some(({ buses }) => buses.some(isBlocked));
  }

  /** The diagonal of Y at the factored order. */
  selfAdmittance(node: number): Complex {
    return entry(this.lu.values, this.lu.pattern.slot(node, node));
  }

  /** Turns currents into the nodes into the voltages that they cause, in place, with the network's sources silent. */
  respond(amps: ComplexVector, transposed = false): ComplexVector {
    this.clearPinned(amps);
    this.lu.solve(amps, transposed);
    if (transposed) this.clearPinned(amps);
    return amps;
  }

  /** The voltage at every node for 1 A into `node`; or, transposed, at `node` for 1 A into every node. */
  impedances(node: number, out = complexVector(this.lu.pattern.size), transposed = false): ComplexVector {
    out.fill(0);
    out[2 * node] = 1;
    return this.respond(out, transposed);
  }

  /** The voltages that the network's own sources cause at the factored order. */
  voltages(out = complexVector(this.lu.pattern.size)): ComplexVector {
    out.fill(0);
    this.addSourceAmps([this.order], [out]);
    return this.solveSources(out);
  }

  /** The same at each of `orders`, which is faster than factoring them one by one. */
  voltagesAt(orders: readonly number[]): ComplexVector[] {
    const { size, slotCount } = this.lu.pattern;
    const volts = orders.map(() => complexVector(size));
    this.addSourceAmps(orders, volts);
    const fits = Math.max(1, Math.floor(BATCH_ENTRIES / slotCount));
    const batch = orders.length < LEAST_BATCHED_ORDERS ? 1 : Math.min(orders.length, fits);
    const room = Array.from({ length: batch }, (_, m) =>
      m === 0 ? this.lu.values : complexVector(slotCount),
    );
    for (let first = 0; first < orders.length; first += batch) {
      const matrices = orders
        .slice(first, first + batch)
        .map((order, m) => ({ order, sequence: sequenceOf(order), values: room[m] }));
      this.state.network.topology.assembleEach(this.stamps, matrices);
      matrices.forEach(({ order, sequence, values }, m) => {
        if (m > 0) this.lu.values.set(values);
        this.factorAssembled(order, sequence).solveSources(volts[first + m]);
      });
    }
    return volts;
  }

  private addSourceAmps(orders: readonly number[], nodeAmps: readonly ComplexVector[]): void {
    const { models, network } = this.state;
    const amps = network.topology.stamp;
    for (const d of this.sources) {
      const { terminals } = network.devices[d];
      for (let k = 0; k < orders.length; k++) {
        for (let i = 0; i < 2 * terminals.length; i++) amps[i] = 0;
        models[d].inject?.(orders[k], amps);
        for (let t = 0; t < terminals.length; t++) {
          if (terminals[t] < 0) continue;
          nodeAmps[k][2 * terminals[t]] += amps[2 * t];
          nodeAmps[k][2 * terminals[t] + 1] += amps[2 * t + 1];
        }
      }
    }
  }

  /** Turns the sources' currents into voltages, in place, with the ideal sources holding theirs. */
  private solveSources(out: ComplexVector): ComplexVector {
    const { models, network } = this.state;
    for (const node of this.floating) if (out[2 * node] !== 0 || out[2 * node + 1] !== 0) this.blocked(node);
    for (const { buses } of this.ungrounded) {
      for (const nodes of buses) if (removeCommonMode(nodes, out)) this.blocked(nodes[0], nodes.length > 1);
    }
    this.clearPinned(out);
    for (const d of this.holders) {
      const { holds } = models[d];
      if (holds) network.devices[d].terminals.forEach((node, t) => setEntry(out, node, holds(this.order, t)));
    }
    this.lu.solve(out);
    return out;
  }

  private clearPinned(vector: ComplexVector): void {
    for (const node of this.held) vector[2 * node] = vector[2 * node + 1] = 0;
    for (const node of this.floating) vector[2 * node] = vector[2 * node + 1] = 0;
    for (const { buses } of this.ungrounded) for (const nodes of buses) removeCommonMode(nodes, vector);
  }

  private blocked(node: number, hasOtherPhases = false): void {
    const { nodes, notebook } = this.state.network;
    const { bus } = nodes[node];
    if (this.sequence !== 'zero' && !hasOtherPhases) {
      const message = text(
        en`the current of order ${this.order} at bus "${bus}" has nowhere to flow: every source and load is open at harmonics.`,
        pt`a corrente de ordem ${this.order} na barra "${bus}" não tem por onde circular: todas as fontes e cargas estão abertas nas harmônicas.`,
      );
      throw new SolveError({ code: 'no-return-path', message });
    }
    notebook.warn(
      'triplens-blocked',
      (buses) =>
        text(
          en`Triplen currents at ${buses} have no path to ground, so they cannot flow and are left out. Check the transformers' vector groups.`,
          pt`As correntes múltiplas de 3 em ${buses} não têm caminho para a terra: não circulam e foram omitidas. Confira os grupos de ligação dos transformadores.`,
        ),
      bus,
    );
  }
}

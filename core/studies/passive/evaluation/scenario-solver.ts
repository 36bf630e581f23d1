import { solveState, type State } from '../../../harmonics/state.ts';
import { unlessUnsolvable } from '../../../language/faults.ts';
import { solveLoadFlow } from '../../../load-flow/load-flow.ts';
import type { Device } from '../../../network/device.ts';
import { drawnAmps } from '../../../network/draw.ts';
import type { Network } from '../../../network/network.ts';
import { Topology } from '../../../network/topology.ts';
import {
  addToEntry,
  complexVector,
  scale,
  type Complex,
  type ComplexVector,
} from '../../../numeric/complex.ts';
import { anchorGroups, removeCommonMode } from '../../../three-phase/floating-groups.ts';
import { isFilter, type Shunt } from '../shunt.ts';
import { dependenceOf, probeVolts, type Dependence } from './dependence.ts';
import { addInjection, addStamp, imageOf, type DeviceImage } from './device-image.ts';
import { Elimination, eliminationTables } from './elimination.ts';
import { Followers, followerTables, merged } from './followers.ts';
import { Grounding, type Ungrounded } from './grounding.ts';
import { lodge, type Kernel } from './kernel/kernel.ts';

/** What does not change from plan to plan, at one order. */
interface FixedSystem {
  values: ComplexVector;
  amps: ComplexVector;
  held: { node: number; volts: Complex }[];
}

const MOST_ITERATIONS = 50;

/**
 * Solves one scenario with one plan after another, without building the network again. The stamps that no
 * plan changes are summed once, the loads follow the new load flow by their law, and only the plan's own
 * devices and those with no such law are asked again.
 */
export class ScenarioSolver {
  readonly network: Network;
  readonly state: State;
  /** The fundamental, then the harmonic orders. Everything is indexed by the place k in this list. */
  readonly orders: readonly number[];
  /** After `solve`: the node voltages at each order, and the images of the plan's shunts that are in service. */
  readonly volts: ComplexVector[];
  readonly added: (DeviceImage | undefined)[] = [];
  /** All of `volts`, end to end. */
  readonly allVolts: ComplexVector;
  readonly followers: Followers;
  readonly grounding: Grounding;
  /** One for each device; undefined for one that is asked again for every plan. */
  readonly dependences: (Dependence | undefined)[];
  /** Generators hold voltages or controls act, so only the general load flow will do. */
  readonly regulated: boolean;
  private readonly systems: FixedSystem[];
  private readonly unruly: Device[];
  private readonly asked: DeviceImage[] = [];
  private readonly kernel: Kernel;
  private readonly lu: Elimination;
  private readonly work: ComplexVector;
  private readonly perUnit: Float64Array;
  /** The load flow stops when no voltage has more than this left to move, per unit. */
  private readonly tolerance: number;
  private readonly images: WeakMap<Shunt, DeviceImage | undefined>;
  private ungrounded: Ungrounded;
  private factored = 0;

  /** A shunt is the same in every scenario, so `like` lends its images if it has the same nodes and orders. */
  constructor(network: Network, tolerance: number, like?: ScenarioSolver) {
    const { devices, nodes, topology } = network;
    const state = solveState(network);
    const probes = probeVolts(state.volts);
    this.network = network;
    this.state = state;
    this.tolerance = tolerance;
    this.orders = [1, ...state.orders];
    const alike =
      like?.orders.join() === this.orders.join() &&
      !network.scenario.outOfService?.length &&
      !like.network.scenario.outOfService?.length &&
      network.source.assumptions?.shunts !== 'constant-power';
    this.images = alike ? like.images : new WeakMap();
    this.dependences = devices.map((device) => dependenceOf(device, state.volts, probes, this.orders));
    this.unruly = devices.filter((_, d) => !this.dependences[d]);
    this.regulated = devices.some(({ control, draws }) => control || draws?.some((draw) => draw.holds));
    const inert = complexVector(this.orders.length);
    const followers = merged(
      devices.flatMap(
        ({ draws = [] }, d) =>
          this.dependences[d]?.followers ?? draws.map((draw) => ({ draw, y: inert, amps: inert })),
      ),
    );
    const ofFollowers = followerTables(followers, state.volts, this.orders, topology.pattern);
    const ofMatrix = eliminationTables(topology.pattern);
    const own = {
      volts: complexVector(nodes.length * this.orders.length),
      work: complexVector(nodes.length),
      perUnit: Float64Array.from(nodes, ({ baseVolts }) => 1 / baseVolts),
    };
    this.kernel = lodge(ofFollowers, ofMatrix, own);
    this.followers = new Followers(this.kernel, ofFollowers, followers);
    this.lu = new Elimination(this.kernel, ofMatrix, topology.pattern);
    this.volts = this.orders.map((_, k) =>
      own.volts.subarray(k * own.work.length, (k + 1) * own.work.length),
    );
    this.allVolts = own.volts;
    this.work = own.work;
    this.perUnit = own.perUnit;
    this.volts[0].set(state.volts);
    this.followers.follow(this.volts[0]);
    this.systems = this.orders.map((_, k) => this.fixedSystem(k));
    this.grounding = new Grounding(state, this.orders);
    this.ungrounded = this.grounding.bare[0];
  }

  /** False where the case skips the load flow, so that no plan moves the operating point. */
  get solvesLoadFlow(): boolean {
    return this.state.method !== 'nominal';
  }

  /** False when the network has no solution with this plan. `solved` is a scenario that has just solved it. */
  solve(plan: readonly Shunt[], solved?: ScenarioSolver): boolean {
    const { added, asked, volts } = this;
    const alike = solved?.images === this.images ? solved : undefined;
    asked.length = 0;
    added.length = plan.length;
    for (let i = 0; i < plan.length; i++) added[i] = alike ? alike.added[i] : this.shuntImage(plan[i]);
    volts[0].set(this.state.volts);
    if (this.solvesLoadFlow) {
      const settled = !this.regulated && this.iterateLoadFlow(alike);
      if (!settled && !this.generalLoadFlow()) return false;
      this.followers.follow(volts[0]);
      for (let i = 0; i < added.length; i++) {
        const device = added[i]?.device;
        if (device?.draws) added[i] = imageOf(device, volts[0], this.orders);
      }
    }
    for (const device of this.unruly) asked.push(imageOf(device, volts[0], this.orders));
    for (let k = 1; k < volts.length; k++) if (!this.factor(k, volts[k])) return false;
    return true;
  }

  /** A shunt at the operating point of the bare network; undefined where its bus is out of service. */
  shuntImage(shunt: Shunt): DeviceImage | undefined {
    const { images, network } = this;
    const kept = images.get(shunt);
    if (kept || images.has(shunt)) return kept;
    const live = network.nodesOf(shunt.bus).length > 0;
    const device = live ? network.deviceOf(isFilter(shunt) ? 'filters' : 'capacitors', shunt) : undefined;
    const image = device && imageOf(device, this.state.volts, this.orders);
    images.set(shunt, image);
    return image;
  }

  /** Device d at the operating point last solved. */
  deviceImage(d: number): DeviceImage {
    const dependence = this.dependences[d];
    if (dependence && !dependence.varies) return dependence.fixed;
    return imageOf(this.network.devices[d], this.volts[0], this.orders);
  }

  /** Factors the k-th order for the plan last given, and solves it. At the fundamental that is one iteration. */
  factor(k: number, volts = this.work): boolean {
    this.assemble(k, volts);
    if (this.lu.solve(volts)) return true;
    this.assemble(k, volts);
    return this.lu.solveCarefully(volts);
  }

  /** Fills the matrix of the k-th order, and writes its right-hand side. */
  private assemble(k: number, amps: ComplexVector): void {
    const system = this.systems[k];
    const { pattern } = this.network.topology;
    const { values } = this.lu;
    values.set(system.values);
    for (const image of this.added) if (image) addStamp(image, k, pattern, values);
    if (k === 0) this.fundamentalAmps(amps);
    else {
      amps.set(system.amps);
      this.followers.stamp(k, values, amps);
      for (const image of this.asked) {
        addStamp(image, k, pattern, values);
        addInjection(image, k, amps);
      }
    }
    this.factored = k;
    this.ungrounded = this.grounding.with(k, this.added);
    anchorGroups(this.ungrounded.groups, pattern, values);
    for (const { node } of system.held) pattern.pinRow(values, node);
    for (const node of this.ungrounded.pinned) pattern.pinRow(values, node);
    this.impose(amps);
  }

  /** Turns currents into the nodes into the voltages that they cause at the factored order, in place. */
  respond(amps: ComplexVector): void {
    const { work } = this;
    for (let i = 0; i < work.length; i++) work[i] = amps[i];
    this.impose(work, 0);
    this.lu.solveAgain(work);
    amps.set(work);
  }

  private impose(amps: ComplexVector, share = 1): void {
    const { pinned, groups } = this.ungrounded;
    for (const node of pinned) amps[2 * node] = amps[2 * node + 1] = 0;
    if (this.factored > 0)
      for (const { buses } of groups) for (const nodes of buses) removeCommonMode(nodes, amps);
    for (const { node, volts } of this.systems[this.factored].held) {
      amps[2 * node] = share * volts.re;
      amps[2 * node + 1] = share * volts.im;
    }
  }

  private fixedSystem(k: number): FixedSystem {
    const { state, orders } = this;
    const { devices, nodes, topology } = this.network;
    const values = complexVector(topology.pattern.slotCount);
    const amps = complexVector(nodes.length);
    const held = devices.flatMap((device, d) => {
      const image = this.dependences[d]?.fixed ?? (k === 0 ? imageOf(device, state.volts, [1]) : undefined);
      if (image) addStamp(image, k, topology.pattern, values);
      if (image) addInjection(image, k, amps);
      return device.terminals.flatMap((node, t) => {
        const volts = k === 0 ? device.heldVolts?.[t] : state.models[d].holds?.(orders[k], t);
        return volts && node >= 0 ? { node, volts } : [];
      });
    });
    return { values, amps, held };
  }

  /** V ← Y⁻¹·(I − (S/V)*), with the plan's admittances in Y. A plan moves the voltages alike in like scenarios. */
  private iterateLoadFlow(alike: ScenarioSolver | undefined): boolean {
    const { work: next, perUnit, tolerance } = this;
    const [volts] = this.volts;
    if (alike) {
      const [moved, bare] = [alike.volts[0], alike.state.volts];
      for (let i = 0; i < volts.length; i++) volts[i] += moved[i] - bare[i];
    }
    if (!this.factor(0, next)) return false;
    for (let iteration = 0, last = 0; iteration < MOST_ITERATIONS; iteration++) {
      const step = this.kernel.advance(volts.byteOffset, next.byteOffset, perUnit.byteOffset, perUnit.length);
      // The steps shrink geometrically, so step²/(last − step) is what remains of them.
      if (step < tolerance || step * step < tolerance * (last - step)) return true;
      last = step;
      this.fundamentalAmps(next);
      this.impose(next);
      this.lu.solveAgain(next);
    }
    return false;
  }

  /** The currents into the nodes at the fundamental voltages reached so far. */
  private fundamentalAmps(amps: ComplexVector): void {
    const volts = this.volts[0];
    amps.set(this.systems[0].amps);
    this.followers.drawFrom(volts, amps);
    for (const image of this.added) if (image?.device.draws) drawOut(image.device, volts, amps);
  }

  private generalLoadFlow(): boolean {
    const { network } = this;
    const devices = [...network.devices, ...this.added.flatMap((image) => image?.device ?? [])];
    for (const device of devices) device.reset?.();
    const topology = new Topology(network.nodes.length, devices, network.topology);
    const start = this.state.volts;
    const flow = unlessUnsolvable(() => solveLoadFlow({ ...network, devices, topology }, { start }));
    if (flow) this.volts[0].set(flow.volts);
    return flow !== undefined;
  }
}

function drawOut({ draws = [] }: Device, volts: ComplexVector, nodeAmps: ComplexVector): void {
  for (const draw of draws) {
    const drawn = drawnAmps(draw, volts);
    addToEntry(nodeAmps, draw.from, scale(drawn, -1));
    if (draw.to >= 0) addToEntry(nodeAmps, draw.to, drawn);
  }
}

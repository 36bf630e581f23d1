import { floatingNodes } from '../../../harmonics/floating-nodes.ts';
import type { State } from '../../../harmonics/state.ts';
import { sequenceOf } from '../../../network/device.ts';
import { floatingGroups, type FloatingGroup } from '../../../three-phase/floating-groups.ts';
import type { DeviceImage } from './device-image.ts';

/** What has no path to ground at one order: nodes of a balanced network, or groups of a three-phase one. */
export interface Ungrounded {
  pinned: readonly number[];
  groups: readonly FloatingGroup[];
  /** The nodes of both. */
  nodes: ReadonlySet<number>;
}

/** Tracks the ungrounded parts of a network, which a grounded shunt standing in one of them changes. */
export class Grounding {
  /** Without any plan, by the index of the order. */
  readonly bare: Ungrounded[];
  private readonly state: State;
  private readonly orders: readonly number[];
  private readonly known = new Map<string, Ungrounded>();

  /** `orders` starts with the fundamental. */
  constructor(state: State, orders: readonly number[]) {
    this.state = state;
    this.orders = orders;
    this.bare = orders.map((_, k) => this.find(k, []));
  }

  with(k: number, added: readonly (DeviceImage | undefined)[]): Ungrounded {
    const { nodes } = this.bare[k];
    if (nodes.size === 0) return this.bare[k];
    return this.find(
      k,
      added.flatMap((image) => (image?.device.terminals.some((node) => nodes.has(node)) ? image : [])),
    );
  }

  /** Within one search a bus's shunts are all connected alike, so where they stand is all that matters. */
  private find(k: number, images: readonly DeviceImage[]): Ungrounded {
    const { state } = this;
    const balanced = state.network.phasesPerNode === 3;
    const sequence = sequenceOf(this.orders[k]);
    const key = `${k === 0} ${balanced && sequence} ${images.map(({ device }) => device.terminals[0])}`;
    const known = this.known.get(key);
    if (known) return known;
    const devices = [...state.network.devices, ...images.map(({ device }) => device)];
    const models = [...state.models, ...images.map(({ model }) => model)];
    const network = { ...state.network, devices };
    const stamps = (k === 0 ? devices : models).map(({ admittance }) => admittance);
    const held = devices.flatMap(({ terminals, heldVolts }, d) =>
      (k === 0 ? heldVolts : models[d].holds) ? terminals : [],
    );
    const pinned = k === 0 ? [] : floatingNodes({ ...state, network, models }, sequence);
    const groups = balanced ? [] : floatingGroups(network, stamps, held, k === 0);
    const found = {
      pinned,
      groups,
      nodes: new Set([...pinned, ...groups.flatMap(({ buses }) => buses.flat())]),
    };
    this.known.set(key, found);
    return found;
  }
}

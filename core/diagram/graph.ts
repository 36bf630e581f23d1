import type { Draft } from '../api/patch.ts';
import { idOf, itemsOf, type Item, type ItemPlace } from '../editing/case-lists.ts';
import { busesOf, elementLists } from '../elements/elements.ts';

/** An element and the buses that it stands on, by their place in the list of buses. */
export interface Attachment extends ItemPlace {
  item: Item;
  buses: number[];
}

export interface GraphBus {
  item: Item;
  /** Sources and generators, which are drawn above the bus. */
  supplies: Attachment[];
  shunts: Attachment[];
  branches: Attachment[];
  /** The bus that feeds it along the spanning tree, or −1 at a root. */
  parent: number;
  children: number[];
}

/** What is connected to what. It takes a draft as it stands: an element on an unknown bus is left out. */
export interface Graph {
  buses: GraphBus[];
  branches: Attachment[];
  /** Every bus, each after its parent. */
  order: number[];
  roots: number[];
}

export function isInService(item: Item): boolean {
  return item.inService !== false;
}

export function neighboursOf({ buses }: Graph, bus: number): number[] {
  return buses[bus].branches.flatMap((branch) => branch.buses.filter((other) => other !== bus));
}

/** Breadth first from each source, crossing an open branch only to reach buses that nothing else does. */
function spanForest(buses: GraphBus[]): Pick<Graph, 'order' | 'roots'> {
  const order: number[] = [];
  const roots: number[] = [];
  const reached = new Uint8Array(buses.length);
  const reach = (bus: number, parent: number): void => {
    if (reached[bus]) return;
    reached[bus] = 1;
    buses[bus].parent = parent;
    (parent < 0 ? roots : buses[parent].children).push(bus);
    order.push(bus);
  };
  let [closedDone, openDone] = [0, 0];
  const spread = (throughOpen: boolean): void => {
    while (closedDone < order.length || (throughOpen && openDone < order.length)) {
      const closed = closedDone < order.length;
      const bus = order[closed ? closedDone++ : openDone++];
      for (const branch of buses[bus].branches) {
        if (isInService(branch.item) === closed) for (const other of branch.buses) reach(other, bus);
      }
    }
  };
  buses.forEach(({ supplies }, bus) => {
    if (supplies.some(({ list }) => list === 'sources')) reach(bus, -1);
    spread(false);
  });
  for (const bus of buses.keys()) {
    spread(true);
    reach(bus, -1);
  }
  return { order, roots };
}

export function graphOf(draft: Draft): Graph {
  const buses = itemsOf(draft, 'buses').map((item): GraphBus => ({
    item,
    supplies: [],
    shunts: [],
    branches: [],
    parent: -1,
    children: [],
  }));
  const indexOf = new Map(buses.map(({ item }, index): [string, number] => [idOf(item), index]).reverse());
  const branches: Attachment[] = [];
  for (const list of elementLists) {
    itemsOf(draft, list).forEach((item, index) => {
      const ends = [...new Set(busesOf(item).flatMap((id) => indexOf.get(id) ?? []))];
      const attachment = { list, index, item, buses: ends };
      if (ends.length > 1) branches.push(attachment);
      const group =
        ends.length > 1 ? 'branches' : list === 'sources' || list === 'generators' ? 'supplies' : 'shunts';
      for (const bus of ends) buses[bus][group].push(attachment);
    });
  }
  return { buses, branches, ...spanForest(buses) };
}

/** For each bus, how many buses its longest path downstream has, itself included. */
export function reachOf({ buses, order }: Graph): number[] {
  const reach = buses.map(() => 1);
  for (const bus of order.toReversed()) {
    const { parent } = buses[bus];
    if (parent >= 0) reach[parent] = Math.max(reach[parent], reach[bus] + 1);
  }
  return reach;
}

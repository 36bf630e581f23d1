import { busesOf, elementKinds, elementLists, type ElementList } from '../elements/elements.ts';
import type { Fault } from '../language/faults.ts';
import { en, listOf, pt, text } from '../language/text.ts';
import { DisjointSets } from '../numeric/disjoint-sets.ts';

export interface Switchable {
  id?: unknown;
  inService?: unknown;
}

type Lists = (list: ElementList) => readonly Switchable[];

/** Whether an element takes part: it, and every bus that it stands on, is in service. */
export function serviceTest(lists: Lists, outOfService: readonly { list: string; id: string }[] = []) {
  const switchedOff = new Set(outOfService.map(({ list, id }) => `${list}/${id}`));
  const isOn = (list: ElementList, { id, inService }: Switchable): boolean =>
    inService !== false && (switchedOff.size === 0 || !switchedOff.has(`${list}/${String(id)}`));
  const deadBuses = new Set(
    lists('buses')
      .filter((bus) => !isOn('buses', bus))
      .map(({ id }) => id),
  );
  const isDead = (bus: string): boolean => deadBuses.has(bus);
  return (list: ElementList, element: Switchable): boolean =>
    isOn(list, element) && (deadBuses.size === 0 || !busesOf(element).some(isDead));
}

/** A missing source, and each group of buses that no source reaches. */
export function supplyFaults(lists: Lists, outOfService?: readonly { list: string; id: string }[]): Fault[] {
  const isLive = serviceTest(lists, outOfService);
  const buses = lists('buses');
  const sources = lists('sources').filter((source) => isLive('sources', source));
  if (sources.length === 0) {
    const message = text(
      'the network has no source in service. Add one at the bus where the utility feeds it.',
      'a rede não tem fonte em serviço. Adicione uma na barra em que a concessionária a alimenta.',
    );
    return [{ code: 'missing-source', path: ['sources'], message }];
  }
  const indexOf = new Map<unknown, number>();
  buses.forEach((bus, index) => indexOf.set(bus.id, index));
  const indices = (element: Switchable): number[] =>
    busesOf(element)
      .map((bus) => indexOf.get(bus))
      .filter((index) => index !== undefined);
  const groups = new DisjointSets(buses.length);
  for (const list of elementLists.filter((name) => 'from' in elementKinds[name].schema.shape)) {
    for (const element of lists(list)) {
      const ends = isLive(list, element) ? indices(element) : [];
      for (let end = 1; end < ends.length; end++) groups.join(ends[end], ends[0]);
    }
  }
  const fed = new Set(sources.flatMap(indices).map((index) => groups.root(index)));
  // With every source on an unknown bus, that fault says it all.
  if (fed.size === 0) return [];
  const stranded = [...indexOf.values()].filter(
    (index) =>
      typeof buses[index].id === 'string' && isLive('buses', buses[index]) && !fed.has(groups.root(index)),
  );
  return [...Map.groupBy(stranded, (index) => groups.root(index)).values()].map((island) => {
    const names = listOf(island.map((index) => `"${String(buses[index].id)}"`));
    const message = text(
      en`island: no line or transformer in service connects ${names} to a source. A branch is probably missing or open; to leave a bus out, take it out of service.`,
      pt`ilha: nenhuma linha ou transformador em serviço liga ${names} a uma fonte. Provavelmente falta um ramo, ou ele está aberto; para excluir uma barra, tire-a de serviço.`,
    );
    return { code: 'island', path: ['buses', island[0]], message };
  });
}

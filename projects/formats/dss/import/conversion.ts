import type { ElementList, ElementOf } from '../../../../core/elements/elements.ts';
import type { Note } from '../../../../core/language/faults.ts';
import { text, type Text } from '../../../../core/language/text.ts';
import { capacitorControlClass, regulatorClass } from '../classes/controls.ts';
import { unsupportedMessage, type Circuit, type DssObject, type Line } from '../script/circuit.ts';
import { nodesOf, type Terminal } from '../script/values.ts';

export type Lists = { [List in ElementList]?: ElementOf<List>[] };
export type Origin = Pick<DssObject<unknown>, 'kind' | 'name' | 'place' | 'enabled' | 'open'>;

/** Drops the last digits, where conversions of units leave their rounding. */
export function tidy(value: number): number {
  const short = Math.round(value * 1e6) / 1e6;
  return Math.abs(short - value) <= 1e-14 * Math.abs(value) ? short + 0 : Number(value.toPrecision(13));
}

/** Undefined where the case format would take the same value anyway. */
export const unless = (usual: number, value: number): number | undefined =>
  Math.abs(value - usual) <= 1e-12 * Math.abs(usual) ? undefined : tidy(value);

export const areUsualPhases = (nodes: readonly number[]): boolean =>
  nodes.length === 3 && nodes.every((node, place) => node === place + 1);

export interface Connection {
  bus: string;
  nodes: number[];
}

interface BusUse {
  /** One string serves all that name the bus, which makes every later look-up quick. */
  name: string;
  index: number;
  /** The first line that named it. */
  place: Line;
}

/** Open conductors end on nodes from here up, which nothing else reaches. */
const FIRST_SPARE_NODE = 901;

/** A case as it is put together from a circuit, with the line that each element came from. */
export class Conversion {
  readonly circuit: Circuit;
  readonly lists: Lists = {};
  readonly places = new Map<string, Line[]>();
  readonly notes: Note[] = [];
  /** Every bus that an element has used, in the order of first use. */
  readonly buses = new Map<string, BusUse>();
  /** The elements that each object became, by its class and name. Only objects that controls name are here. */
  readonly parts = new Map<string, { list: ElementList; id: string }[]>();
  private readonly levels: Map<string, number>;
  private readonly ids = new Map<string, Set<string>>();
  private readonly spareNodes = new Map<string, number>();
  private readonly threePhaseBuses = new Set<string>();
  /** The names that controls refer to. */
  private readonly named = new Set<string | undefined>();
  private readonly once = new Set<string>();

  constructor(circuit: Circuit, levels: Map<string, number>) {
    this.circuit = circuit;
    this.levels = levels;
    for (const { state } of circuit.all(regulatorClass)) this.named.add(state.target);
    for (const { state } of circuit.all(capacitorControlClass))
      this.named.add(state.target).add(state.watched?.replace(/^[^.]*\./, ''));
  }

  kv(bus: string): number {
    return this.levels.get(bus) ?? NaN;
  }

  /** Adds an element, without its empty fields, under a name that is free. Returns that name. */
  add<List extends ElementList>(
    list: List,
    origin: Pick<Origin, 'name' | 'place' | 'enabled'>,
    fields: Omit<ElementOf<List>, 'id'>,
  ): string {
    let taken = this.ids.get(list);
    if (!taken) this.ids.set(list, (taken = new Set()));
    let id = origin.name;
    for (let copy = 2; taken.has(id); copy = Math.max(copy + 1, copy > 9 ? taken.size : 0))
      id = `${origin.name}_${copy}`;
    taken.add(id);
    const element: Record<string, unknown> = { id };
    const given: Record<string, unknown> = fields;
    for (const key in given) {
      if (given[key] !== undefined) element[key] = given[key];
    }
    if (!origin.enabled) element.inService = false;
    ((this.lists[list] ??= []) as object[]).push(element);
    if (!this.places.has(list)) this.places.set(list, []);
    this.places.get(list)?.push(origin.place);
    return id;
  }

  /** The same, for an element that a control may name. */
  addPart<List extends ElementList>(list: List, origin: Origin, fields: Omit<ElementOf<List>, 'id'>): void {
    const id = this.add(list, origin, fields);
    if (!this.named.has(origin.name) && !origin.kind.endsWith('control')) return;
    const key = `${origin.kind}.${origin.name}`;
    this.parts.set(key, [...(this.parts.get(key) ?? []), { list, id }]);
  }

  /** Whether every phase of a terminal, counted from 1, is open. */
  isOpen({ open }: Origin, terminal: number, phases: number): boolean {
    const opened = open?.get(terminal);
    return (
      opened !== undefined &&
      (opened.has(0) || Array.from({ length: phases }).every((_, phase) => opened.has(phase + 1)))
    );
  }

  /** Where a terminal's conductors end. One that is open ends on a bus of its own, or on a spare node. */
  connect(
    origin: Origin,
    number: number,
    terminal: Terminal,
    phases: number,
    conductors = phases,
  ): Connection {
    let { bus } = terminal;
    let nodes = nodesOf(terminal, phases, conductors);
    const opened = origin.enabled ? origin.open?.get(number) : undefined;
    if (opened && this.isOpen(origin, number, phases)) {
      bus = `${bus}.open.${origin.name}`;
      this.levels.set(bus, this.kv(terminal.bus));
    } else if (opened)
      nodes = nodes.map((node, place) => (opened.has(place + 1) ? this.spareNode(bus) : node));
    let use = this.buses.get(bus);
    if (!use) this.buses.set(bus, (use = { name: bus, index: this.buses.size, place: origin.place }));
    return { bus: use.name, nodes };
  }

  private spareNode(bus: string): number {
    const node = this.spareNodes.get(bus) ?? FIRST_SPARE_NODE;
    this.spareNodes.set(bus, node + 1);
    return node;
  }

  /** Notes the conductors of a branch or a source, and gives them as a field: empty when they are 1, 2 and 3. */
  feed({ enabled }: Origin, { bus, nodes }: Connection): number[] | undefined {
    if (enabled && nodes.includes(1) && nodes.includes(2) && nodes.includes(3)) this.threePhaseBuses.add(bus);
    return areUsualPhases(nodes) ? undefined : nodes;
  }

  /** The `phases` of an element of one bus: empty when it is on all three, and the bus has them. */
  phasesField(bus: string, nodes: number[]): number[] | undefined {
    return areUsualPhases(nodes) && this.threePhaseBuses.has(bus) ? undefined : nodes;
  }

  warn(code: string, message: Text, place: Line): void {
    this.notes.push({ level: 'warning', code, ...place, message });
  }

  /** Said only for the first element that it applies to. */
  noteOnce(code: string, place: Line, message: Text, level: Note['level'] = 'assumption'): void {
    if (!this.once.has(code)) this.notes.push({ level, code, ...place, message });
    this.once.add(code);
  }

  /** `what` follows the object's name. An object that is disabled changes nothing, and is passed over. */
  unsupported({ kind, name, place, enabled }: Origin, what = ''): void {
    if (enabled) this.warn('unsupported', unsupportedMessage(`${kind}.${name} ${what}`.trim()), place);
  }

  unconnected({ kind, name, place, enabled }: Origin): void {
    const message = text(
      `${kind}.${name} lacks a bus and was left out.`,
      `${kind}.${name} está sem barra e foi deixado de fora.`,
    );
    if (enabled) this.warn('no-bus', message, place);
  }
}

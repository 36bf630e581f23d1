import type { Case } from '../../case/schema.ts';
import type { Capacitor } from '../../elements/capacitor.ts';
import { filterKinds, filterLeg, type Filter, type FilterDesign } from '../../elements/filter.ts';
import { isGrounded } from '../../elements/wiring.ts';
import { both, en, pt, text, type Text } from '../../language/text.ts';
import { leg, type Leg } from '../../network/leg.ts';
import type { PartRatings } from './economics.ts';
import type { Construction } from './requirements.ts';

/** A capacitor or filter that a plan adds, as the element that it becomes in a variant. */
export type Shunt = Capacitor | Filter;
export type ShuntDesign = FilterDesign | { kind: 'capacitor'; kvar: number };

export const isFilter = (shunt: Shunt): shunt is Filter => 'kind' in shunt;

export const legOf = (shunt: Shunt, xcOhm: number): Leg =>
  isFilter(shunt) ? filterLeg(shunt, xcOhm) : leg({ xcOhm });

/** How many real branches the current in one terminal stands for. Two terminals may be the ends of one branch. */
export function branchesPerTerminal(shunt: Shunt, terminals: number, balanced: boolean): number {
  return balanced ? 3 : terminals === 2 && !isGrounded(shunt.connection) ? 0.5 : 1;
}

/** Makes shunts for a case. The name depends on the bus and branch alone, and is not yet in use. */
export function shuntMaker(
  source: Case,
  construction: Construction,
  inDelta: ReadonlySet<string> = new Set(),
) {
  const { ratedVoltagePercent = 100 } = construction;
  const kvOf = new Map(source.buses.map(({ id, kv }) => [id, kv]));
  const taken = new Set([...source.capacitors, ...source.filters].map(({ id }) => id));
  return (bus: string, design: ShuntDesign, branch = 0): Shunt => {
    let id = `${design.kind === 'capacitor' ? 'C' : 'F'}${branch + 1} ${bus}`;
    while (taken.has(id)) id += '′';
    const shunt: Capacitor = { id, bus, kvar: design.kvar };
    if (ratedVoltagePercent !== 100)
      shunt.kv = Number((((kvOf.get(bus) ?? NaN) * ratedVoltagePercent) / 100).toPrecision(12));
    const connection = inDelta.has(bus) ? 'delta' : construction.connection;
    if (connection) shunt.connection = connection;
    if (design.kind === 'capacitor') return shunt;
    return { ...shunt, kind: design.kind, tunedOrder: design.tunedOrder, quality: design.quality };
  };
}

export function withShunts(source: Case, shunts: readonly Shunt[]): Case {
  return {
    ...source,
    capacitors: [...source.capacitors, ...shunts.filter((shunt) => !isFilter(shunt))],
    filters: [...source.filters, ...shunts.filter(isFilter)],
  };
}

/** The ratings of a shunt that carries no current. A C-type's second capacitor counts with its first. */
export function nameplateRatings(shunt: Shunt): PartRatings {
  const { innerXcOhm } = legOf(shunt, 1);
  return { capacitorKvar: shunt.kvar * (1 + innerXcOhm), reactorKvar: 0, resistorKw: 0 };
}

export const designKinds = { capacitor: text('Capacitor', 'Capacitor'), ...filterKinds };

/** "Tuned, 900 kvar, order 4.7, Q 40". */
export function describeDesign(design: Shunt | ShuntDesign): Text {
  if (!('tunedOrder' in design)) return both`${designKinds.capacitor}, ${design.kvar} kvar`;
  const { kind, kvar, tunedOrder, quality } = design;
  return text(
    en`${designKinds[kind]}, ${kvar} kvar, order ${tunedOrder}, Q ${quality}`,
    pt`${designKinds[kind]}, ${kvar} kvar, ordem ${tunedOrder}, Q ${quality}`,
  );
}

export const describeShunt = (shunt: Shunt): Text => both`${shunt.bus}: ${describeDesign(shunt)}`;

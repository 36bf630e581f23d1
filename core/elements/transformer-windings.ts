import { leg, type Leg } from '../network/leg.ts';
import { isPhaseConductor, PHASES, type End } from '../three-phase/conductors.ts';
import type { Transformer } from './transformer-schema.ts';
import { parseVectorGroup, type VectorGroup, type Winding } from './vector-group.ts';

/** One winding, with every default filled in. */
export interface WindingData extends End {
  /** Line to line, or across a single-phase winding. */
  kv: number;
  kind: Winding;
  /** How far its phases lag those of the first winding, in hours of 30°. */
  lagHours: number;
  tap: { ratio: number };
  /** From its star point, or the second end of a single-phase winding, to the ground. */
  grounding: Leg | undefined;
}

const GROUNDED_WYES: VectorGroup = { high: 'YN', low: 'YN', clock: 0 };
/** Stands for a solid ground on a conductor that has a node of its own. */
const SOLID_OHMS = 1e-6;

export const isSinglePhase = ({ phases }: Transformer): boolean => phases?.length === 2;

export function transformerEnds(element: Transformer): End[] {
  const { phases = PHASES, tertiary } = element;
  const usual = isSinglePhase(element) ? phases : PHASES;
  const ends = [
    { bus: element.from, conductors: phases },
    { bus: element.to, conductors: element.toPhases ?? usual },
  ];
  return tertiary === undefined
    ? ends
    : [...ends, { bus: tertiary, conductors: element.tertiaryPhases ?? usual }];
}

function groundingLeg(rOhm: number | undefined, xlOhm: number | undefined): Leg | undefined {
  if (rOhm === undefined && xlOhm === undefined) return undefined;
  return leg(rOhm || xlOhm ? { rOhm, xlOhm } : { rOhm: SOLID_OHMS });
}

export function windingsOf(element: Transformer, busKv: (bus: string) => number): WindingData[] {
  const ends = transformerEnds(element);
  const given = [element.fromKv, element.toKv, element.tertiaryKv];
  const kvs = ends.map(
    ({ bus, conductors }, w) =>
      given[w] ?? busKv(bus) / (conductors.filter(isPhaseConductor).length === 1 ? Math.sqrt(3) : 1),
  );
  const group = (element.vectorGroup && parseVectorGroup(element.vectorGroup)) || GROUNDED_WYES;
  const { high, low, clock, tertiary = { winding: 'YN', clock: 0 } } = group;
  const stepsDown = kvs[0] >= kvs[1];
  const kinds = stepsDown ? [high, low, tertiary.winding] : [low, high, tertiary.winding];
  const lags = stepsDown ? [0, clock, tertiary.clock] : [0, -clock, tertiary.clock - clock];
  const taps = [element.tap, element.toTap, element.tertiaryTap];
  const rOhms = [element.fromGroundingROhm, element.toGroundingROhm, element.tertiaryGroundingROhm];
  const xOhms = [element.fromGroundingXOhm, element.toGroundingXOhm, element.tertiaryGroundingXOhm];
  return ends.map(({ bus, conductors }, w) => ({
    bus,
    conductors,
    kv: kvs[w],
    kind: kinds[w],
    lagHours: lags[w],
    tap: { ratio: taps[w] ?? 1 },
    grounding: groundingLeg(rOhms[w], xOhms[w]),
  }));
}

/** Whether its phases differ, or it has more than sequence networks of two ends can hold. */
export function needsCoils(element: Transformer): boolean {
  return (
    element.tertiary !== undefined ||
    Boolean(element.strayPpm) ||
    (element.phases ?? PHASES).length !== 3 ||
    (element.toPhases ?? PHASES).length !== 3
  );
}

/** R(h)/R(1) of the windings. */
export function resistanceLaw(
  { constantXOverR }: Transformer,
  skinEffect = false,
): (order: number) => number {
  return constantXOverR ? proportional : skinEffect ? Math.sqrt : steady;
}

const proportional = (order: number): number => order;
const steady = (): number => 1;

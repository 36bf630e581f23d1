import { leg, type Leg } from '../network/leg.ts';
import { isPhaseConductor, PHASES, type End } from '../three-phase/conductors.ts';
import { phaseVolts } from './bus.ts';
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

export const coilVolts = ({ conductors, kind, kv }: WindingData): number =>
  conductors.length === 2 || kind === 'D' ? 1000 * kv : phaseVolts(kv);

export function transformerEnds(element: Transformer): End[] {
  const { phases = PHASES, tertiary } = element;
  const usual = isSinglePhase(element) ? phases : PHASES;
  const ends = [
    { bus: element.from, conductors: phases },
    { bus: element.to, conductors: element.toPhases ?? usual },
  ];
  if (tertiary !== undefined) ends.push({ bus: tertiary, conductors: element.tertiaryPhases ?? usual });
  return ends;
}

function groundingLeg(rOhm: number | undefined, xlOhm: number | undefined): Leg | undefined {
  if (rOhm === undefined && xlOhm === undefined) return undefined;
  return leg(rOhm || xlOhm ? { rOhm, xlOhm } : { rOhm: SOLID_OHMS });
}

export function windingsOf(element: Transformer, busKv: (bus: string) => number): WindingData[] {
  const [from, to, third] = transformerEnds(element);
  const kvOf = ({ bus, conductors }: End): number =>
    busKv(bus) / (conductors.filter(isPhaseConductor).length === 1 ? Math.sqrt(3) : 1);
  const fromKv = element.fromKv ?? kvOf(from);
  const toKv = element.toKv ?? kvOf(to);
  const group = (element.vectorGroup && parseVectorGroup(element.vectorGroup)) || GROUNDED_WYES;
  const { high, low, clock, tertiary } = group;
  const stepsDown = fromKv >= toKv;
  const windings: WindingData[] = [
    {
      bus: from.bus,
      conductors: from.conductors,
      kv: fromKv,
      kind: stepsDown ? high : low,
      lagHours: 0,
      tap: { ratio: element.tap ?? 1 },
      grounding: groundingLeg(element.fromGroundingROhm, element.fromGroundingXOhm),
    },
    {
      bus: to.bus,
      conductors: to.conductors,
      kv: toKv,
      kind: stepsDown ? low : high,
      lagHours: stepsDown ? clock : 0 - clock,
      tap: { ratio: element.toTap ?? 1 },
      grounding: groundingLeg(element.toGroundingROhm, element.toGroundingXOhm),
    },
  ];
  if (third) {
    windings.push({
      bus: third.bus,
      conductors: third.conductors,
      kv: element.tertiaryKv ?? kvOf(third),
      kind: tertiary?.winding ?? 'YN',
      lagHours: (tertiary?.clock ?? 0) - (stepsDown ? 0 : clock),
      tap: { ratio: element.tertiaryTap ?? 1 },
      grounding: groundingLeg(element.tertiaryGroundingROhm, element.tertiaryGroundingXOhm),
    });
  }
  return windings;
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

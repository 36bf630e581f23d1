import type { BuildContext } from '../network/build-context.ts';
import { GROUND, type Stamp } from '../network/device.ts';
import { coilStamp, threePhaseCoils, type Core, type WiredWinding } from '../three-phase/coils.ts';
import { leakagePercent, type Transformer } from './transformer-schema.ts';
import { coilVolts, isSinglePhase, resistanceLaw, type WindingData } from './transformer-windings.ts';

function wiringOf(
  element: Transformer,
  windings: WindingData[],
): Pick<Core, 'windings' | 'terminalCount' | 'pointCount'> {
  let terminalCount = 0;
  const points = windings.map(({ conductors }) =>
    conductors.map((conductor) => (conductor === 0 ? GROUND : terminalCount++)),
  );
  let pointCount = terminalCount;
  const single = isSinglePhase(element);
  const wired = windings.map((winding, w): WiredWinding => {
    const { kind, tap, grounding, lagHours } = winding;
    const own = points[w];
    let star: number | undefined = single ? own[1] : own[3];
    if (star === undefined && kind !== 'D') star = kind === 'Y' || grounding ? pointCount++ : GROUND;
    const coils: WiredWinding['coils'] = single
      ? [[own[0], own[1]]]
      : threePhaseCoils(own.slice(0, 3), star, lagHours + (windings[0].kind === 'D' ? 1 : 0));
    return {
      coils,
      volts: coilVolts(winding),
      tap,
      grounding: grounding && { point: star ?? GROUND, leg: grounding },
    };
  });
  return { windings: wired, terminalCount, pointCount };
}

/** All that `ratingsOf` reads. */
const RATINGS = [
  'ratedKva',
  'rPercent',
  'xPercent',
  'loadLossKw',
  'impedancePercent',
  'fromTertiaryRPercent',
  'fromTertiaryXPercent',
  'toTertiaryRPercent',
  'toTertiaryXPercent',
  'noLoadLossKw',
  'magnetisingPercent',
  'strayPpm',
  'constantXOverR',
] as const;

function ratingsOf(element: Transformer, skinEffect: boolean | undefined) {
  const { ratedKva, noLoadLossKw = 0, magnetisingPercent = 0, strayPpm = 0 } = element;
  const percents = [
    leakagePercent(element),
    { r: element.fromTertiaryRPercent ?? 0, x: element.fromTertiaryXPercent ?? 0 },
    { r: element.toTertiaryRPercent ?? 0, x: element.toTertiaryXPercent ?? 0 },
  ];
  return {
    limbVoltAmps: (1000 * ratedKva) / (isSinglePhase(element) ? 1 : 3),
    leakage: percents.map(({ r, x }) => ({ r: r / 100, x: x / 100 })),
    resistanceFactor: resistanceLaw(element, skinEffect),
    ironG: noLoadLossKw / ratedKva,
    ironB: magnetisingPercent / 100,
    strayB: strayPpm / 2e6,
  };
}

/** The transformer coil by coil. */
export function woundStamp(
  element: Transformer,
  windings: WindingData[],
  terminalCount: number,
  context: BuildContext,
): Stamp {
  const create = (): Stamp =>
    coilStamp({ ...ratingsOf(element, context.assumptions.skinEffect), ...wiringOf(element, windings) });
  if (context.regulatorOf(element.id)) return create();
  const data: unknown[] = RATINGS.map((key) => element[key]);
  for (const { conductors, kv, kind, lagHours, tap, grounding } of windings)
    data.push(kv, kind, lagHours, tap.ratio, grounding, conductors.length, conductors.indexOf(0));
  return context.sharedStamp(data, terminalCount, create);
}

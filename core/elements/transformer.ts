import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { GROUND, type Device, type HarmonicModel, type Stamp } from '../network/device.ts';
import { coilStamp, threePhaseCoils, type WiredWinding } from '../three-phase/coils.ts';
import { isPhaseConductor } from '../three-phase/conductors.ts';
import { phaseStamp } from '../three-phase/sequences.ts';
import { phaseVolts } from './bus.ts';
import type { ElementKind } from './element.ts';
import { tapChanger, type TappedWinding } from './regulator.ts';
import { checkTransformer } from './transformer-checks.ts';
import { leakagePercent, transformerSchema, type Transformer } from './transformer-schema.ts';
import { sequenceCircuit, sequenceStamp } from './transformer-sequences.ts';
import {
  isSinglePhase,
  needsCoils,
  resistanceLaw,
  transformerEnds,
  windingsOf,
  type WindingData,
} from './transformer-windings.ts';
import { seriesTerminals } from './two-port.ts';

export { leakagePercent, transformerSchema, type Transformer };

type Ports = Pick<Device, 'terminals' | 'fromTerminals' | 'throughTerminals'> & { admittance: Stamp };

export const coilVolts = ({ conductors, kind, kv }: WindingData): number =>
  conductors.length === 2 || kind === 'D' ? 1000 * kv : phaseVolts(kv);

/** The transformer coil by coil. Its terminals are the conductors of its windings in turn, without the ground. */
function coilPorts(element: Transformer, windings: WindingData[], context: BuildContext): Ports {
  const terminals: number[] = [];
  const points = windings.map(({ bus, conductors }) =>
    conductors.map((conductor) =>
      conductor === 0 ? GROUND : terminals.push(context.node(bus, conductor)) - 1,
    ),
  );
  let pointCount = terminals.length;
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
  const { ratedKva, noLoadLossKw = 0, magnetisingPercent = 0, strayPpm = 0 } = element;
  const {
    fromTertiaryRPercent = 0,
    fromTertiaryXPercent = 0,
    toTertiaryRPercent = 0,
    toTertiaryXPercent = 0,
  } = element;
  const percents = [
    leakagePercent(element),
    { r: fromTertiaryRPercent, x: fromTertiaryXPercent },
    { r: toTertiaryRPercent, x: toTertiaryXPercent },
  ];
  const admittance = coilStamp({
    windings: wired,
    terminalCount: terminals.length,
    pointCount,
    limbVoltAmps: (1000 * ratedKva) / (single ? 1 : 3),
    leakage: percents.map(({ r, x }) => ({ r: r / 100, x: x / 100 })),
    resistanceFactor: resistanceLaw(element, context.assumptions.skinEffect),
    ironG: noLoadLossKw / ratedKva,
    ironB: magnetisingPercent / 100,
    strayB: strayPpm / 2e6,
  });
  const fromTerminals = points[0].filter((point) => point !== GROUND).length;
  const isWhole = (own: number[]): boolean => !single && !own.slice(0, 3).includes(GROUND);
  return {
    terminals,
    fromTerminals,
    throughTerminals: isWhole(points[0]) && isWhole(points[1]) ? 3 : 0,
    admittance,
  };
}

function sequencePorts(element: Transformer, windings: WindingData[], context: BuildContext): Ports {
  const stamp = sequenceStamp(element, windings, resistanceLaw(element, context.assumptions.skinEffect));
  return {
    ...seriesTerminals(windings, context),
    admittance: context.threePhase ? phaseStamp(stamp, 2) : stamp,
  };
}

/** Where a regulator measures: across each coil of a wye or a single phase, and between the phases of a delta. */
function asTapped(
  winding: WindingData,
  before: number,
  terminals: readonly number[],
  context: BuildContext,
): TappedWinding {
  const { bus, conductors, kind, tap } = winding;
  const nodes = conductors.map((conductor) => context.node(bus, conductor));
  const single = conductors.length === 2;
  const acrossPhases = context.threePhase && (single ? conductors.every(isPhaseConductor) : kind === 'D');
  const coils = nodes.slice(0, single || !context.threePhase ? 1 : 3).map((from, phase) => ({
    terminal: Math.max(0, terminals.indexOf(from, before)),
    from,
    to: single ? nodes[1] : acrossPhases ? nodes[(phase + 1) % 3] : (nodes[3] ?? GROUND),
  }));
  return {
    bus,
    tap,
    acrossPhases,
    coils,
    ratedVolts: context.threePhase ? coilVolts(winding) : phaseVolts(winding.kv),
  };
}

function noteVectorGroup(element: Transformer, context: BuildContext): void {
  context.notebook.assume(
    'transformer-vector-group',
    (ids) =>
      text(
        en`Each transformer with no vector group (${ids}) is taken as grounded wye-wye (YNyn0), which passes triplens.`,
        pt`Cada transformador sem grupo de ligação (${ids}) é tomado como estrela-estrela aterrado (YNyn0), que deixa passar as múltiplas de 3.`,
      ),
    element.id,
  );
}

export const transformer: ElementKind<Transformer> = {
  one: text('Transformer', 'Transformador'),
  many: text('Transformers', 'Transformadores'),
  schema: transformerSchema,
  ends: transformerEnds,
  check: checkTransformer,

  build(element, context) {
    if (element.vectorGroup === undefined && !isSinglePhase(element)) noteVectorGroup(element, context);
    const windings = windingsOf(element, context.kv);
    const ports = (needsCoils(element) ? coilPorts : sequencePorts)(element, windings, context);
    const { terminals, fromTerminals = 0, throughTerminals, admittance } = ports;
    const regulator = context.regulatorOf(element.id);
    const changer =
      regulator &&
      tapChanger(
        regulator,
        windings.map((winding, w) => asTapped(winding, w === 0 ? 0 : fromTerminals, terminals, context)),
        ports,
        context,
      );
    const isFixedCircuit = !context.threePhase && !context.assumptions.skinEffect && !element.constantXOverR;
    const harmonic = (): HarmonicModel =>
      isFixedCircuit
        ? {
            admittance,
            circuit: sequenceCircuit(element, windings, 'positive'),
            zeroCircuit: sequenceCircuit(element, windings, 'zero'),
          }
        : { admittance };
    return {
      terminals,
      fromTerminals,
      throughTerminals,
      admittance,
      shiftDegrees: 30 * windings[1].lagHours + (element.shiftDegrees ?? 0),
      ratedAmps: element.ratedKva / ((isSinglePhase(element) ? 1 : Math.sqrt(3)) * windings[0].kv),
      control: changer?.control,
      reset: changer?.reset,
      position: changer?.position,
      harmonic,
    };
  },
};

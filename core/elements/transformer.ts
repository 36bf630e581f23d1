import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { fixedModel, GROUND, type Device, type Stamp } from '../network/device.ts';
import { isPhaseConductor } from '../three-phase/conductors.ts';
import { phaseStamp } from '../three-phase/sequences.ts';
import { phaseVolts } from './bus.ts';
import type { ElementKind } from './element.ts';
import { tapChanger, type TappedWinding } from './regulator.ts';
import { checkTransformer } from './transformer-checks.ts';
import { woundStamp } from './transformer-coils.ts';
import { leakagePercent, transformerSchema, type Transformer } from './transformer-schema.ts';
import { sequenceCircuit, sequenceStamp } from './transformer-sequences.ts';
import {
  coilVolts,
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

/** Its terminals are the conductors of its windings in turn, without the ground. */
function coilPorts(element: Transformer, windings: WindingData[], context: BuildContext): Ports {
  const terminals: number[] = [];
  let fromTerminals = 0;
  for (const { bus, conductors } of windings) {
    for (const conductor of conductors) if (conductor !== 0) terminals.push(context.node(bus, conductor));
    fromTerminals ||= terminals.length;
  }
  const isWhole = ({ conductors }: WindingData): boolean =>
    conductors.length > 2 && !conductors.slice(0, 3).includes(0);
  return {
    terminals: terminals.slice(),
    fromTerminals,
    throughTerminals: isWhole(windings[0]) && isWhole(windings[1]) ? 3 : 0,
    admittance: woundStamp(element, windings, terminals.length, context),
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

function harmonicOf(
  element: Transformer,
  windings: WindingData[],
  admittance: Stamp,
  { threePhase, assumptions }: BuildContext,
): Device['harmonic'] {
  if (threePhase || assumptions.skinEffect || element.constantXOverR) return fixedModel({ admittance });
  return () => ({
    admittance,
    circuit: sequenceCircuit(element, windings, 'positive'),
    zeroCircuit: sequenceCircuit(element, windings, 'zero'),
  });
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
      harmonic: harmonicOf(element, windings, admittance, context),
    };
  },
};

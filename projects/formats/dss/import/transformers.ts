import type { Transformer } from '../../../../core/elements/transformer.ts';
import { text } from '../../../../core/language/text.ts';
import {
  autotransformerClass,
  transformerClass,
  type TransformerState,
  type Winding,
} from '../classes/transformer.ts';
import type { DssObject } from '../script/circuit.ts';
import { tidy, unless, type Connection, type Conversion } from './conversion.ts';

/** Whether each delta coil runs from its phase to the next (1) or to the one before (−1). */
function deltaDirection({ coils: [first, second], lead }: TransformerState): number {
  if (first.delta === second.delta) return 1;
  const high = first.kv >= second.kv ? first : second;
  return high.delta === lead ? 1 : -1;
}

function vectorGroup(state: TransformerState): string {
  const [first, second, ...rest] = state.coils;
  const [high, ...others] = first.kv >= second.kv ? state.coils : [second, first, ...rest];
  const lagHours = ({ delta }: Winding): number => (delta ? deltaDirection(state) : 0);
  const letters = ({ delta }: Winding): string => (delta ? 'd' : 'yn');
  return (
    letters(high).toUpperCase() +
    others.map((coil) => `${letters(coil)}${(lagHours(coil) - lagHours(high) + 12) % 12}`).join('')
  );
}

/** One of our transformers: a whole three-phase one, or one unit of a bank. */
interface Unit {
  ends: Connection[];
  kvs: number[];
  ratedKva: number;
  vectorGroup?: string;
  /** Whether the grounding impedances go with it. */
  grounds: boolean;
}

function unitsOf(state: TransformerState, ends: Connection[]): Unit[] {
  const { phases, coils } = state;
  const ratedKva = coils[0].kva;
  if (phases === 3) {
    const wired = ends.map(({ bus, nodes }, w) => ({
      bus,
      nodes: coils[w].delta || nodes[3] === 0 ? nodes.slice(0, 3) : nodes,
    }));
    return [
      {
        ends: wired,
        kvs: coils.map(({ kv }) => kv),
        ratedKva,
        vectorGroup: vectorGroup(state),
        grounds: true,
      },
    ];
  }
  const kvs = coils.map(({ kv, delta }) => (phases === 2 && !delta ? tidy(kv / Math.sqrt(3)) : kv));
  return Array.from({ length: phases }, (_, phase) => {
    const next = phases === 1 ? 1 : (phase + deltaDirection(state) + 3) % 3;
    const wired = ends.map(({ bus, nodes }, w) => ({
      bus,
      nodes: [nodes[phase], nodes[coils[w].delta ? next : phases]],
    }));
    return { ends: wired, kvs, ratedKva: ratedKva / phases, grounds: phase === 0 };
  });
}

function fieldsOf(
  conversion: Conversion,
  object: DssObject<TransformerState>,
  unit: Unit,
): Omit<Transformer, 'id'> {
  const { state } = object;
  const { coils, reactances } = state;
  const { ends, kvs, ratedKva } = unit;
  const grounding = (w: number, key: 'rneut' | 'xneut'): number | undefined => {
    const hasStarNode = ends[w].nodes.length !== 3 && ends[w].nodes.at(-1) !== 0;
    return unit.grounds && hasStarNode && !coils[w].delta && coils[w].rneut >= 0 ? coils[w][key] : undefined;
  };
  const fields = {
    from: ends[0].bus,
    to: ends[1].bus,
    ratedKva,
    rPercent: tidy(coils[0].rPercent + coils[1].rPercent),
    xPercent: reactances[0],
    vectorGroup: unit.vectorGroup,
    tap: unless(1, coils[0].tap),
    toTap: unless(1, coils[1].tap),
    fromKv: kvs[0],
    toKv: kvs[1],
    phases: conversion.feed(object, ends[0]),
    toPhases: conversion.feed(object, ends[1]),
    noLoadLossKw: unless(0, (state['%noloadloss'] * ratedKva) / 100),
    magnetisingPercent: unless(0, state['%imag']),
    fromGroundingROhm: grounding(0, 'rneut'),
    fromGroundingXOhm: grounding(0, 'xneut'),
    toGroundingROhm: grounding(1, 'rneut'),
    toGroundingXOhm: grounding(1, 'xneut'),
    constantXOverR: state.xrconst || undefined,
    strayPpm: unless(0, state.ppm_antifloat),
  };
  if (coils.length === 2) return fields;
  return Object.assign(fields, {
    tertiary: ends[2].bus,
    tertiaryPhases: conversion.feed(object, ends[2]),
    tertiaryKv: kvs[2],
    tertiaryTap: unless(1, coils[2].tap),
    fromTertiaryRPercent: tidy(coils[0].rPercent + coils[2].rPercent),
    fromTertiaryXPercent: reactances[1],
    toTertiaryRPercent: tidy(coils[1].rPercent + coils[2].rPercent),
    toTertiaryXPercent: reactances[2],
    tertiaryGroundingROhm: grounding(2, 'rneut'),
    tertiaryGroundingXOhm: grounding(2, 'xneut'),
  });
}

function convertTransformer(conversion: Conversion, object: DssObject<TransformerState>): void {
  const { phases, coils, terminals } = object.state;
  if (coils.length > 3) return conversion.unsupported(object, `(windings=${coils.length})`);
  if (phases > 3) return conversion.unsupported(object, `(phases=${phases})`);
  const named = terminals.slice(0, coils.length).filter((terminal) => terminal !== undefined);
  if (named.length < coils.length) return conversion.unconnected(object);
  const ends = named.map((terminal, w) => conversion.connect(object, w + 1, terminal, phases, phases + 1));
  for (const unit of unitsOf(object.state, ends))
    conversion.addPart('transformers', object, fieldsOf(conversion, object, unit));
}

export function convertTransformers(conversion: Conversion): void {
  for (const object of conversion.circuit.shelf(transformerClass).values())
    convertTransformer(conversion, object);
  for (const object of conversion.circuit.shelf(autotransformerClass).values()) {
    convertTransformer(conversion, object);
    const message = text(
      `autotrans.${object.name} is taken as a grounded wye-wye transformer with the same impedances. Its taps and its core act a little differently in OpenDSS.`,
      `autotrans.${object.name} foi tomado como transformador estrela-estrela aterrado com as mesmas impedâncias. Seus tapes e seu núcleo agem de modo um pouco diferente no OpenDSS.`,
    );
    if (object.enabled) conversion.warn('autotransformer', message, object.place);
  }
}

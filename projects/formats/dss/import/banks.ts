import { magnitude, scale, subtract } from '../../../../core/numeric/complex.ts';
import {
  capacitorClass,
  capacitorOhms,
  faultClass,
  reactorClass,
  type CapacitorState,
  type CapacitorStep,
  type ReactorState,
} from '../classes/banks.ts';
import type { Connected } from '../classes/shared-properties.ts';
import type { DssObject } from '../script/circuit.ts';
import { nodesOf } from '../script/values.ts';
import { tidy, unless, type Conversion } from './conversion.ts';
import { matrixEntries, seriesFields } from './lines.ts';
import { shuntParts, switchedOff, type ShuntPart } from './shunt-parts.ts';

/** The nodes of the second terminal, where it lies on the first one's bus or on the ground. Else undefined. */
function returnsOf({ bus1, bus2, phases, delta }: Connected): number[] | undefined {
  if (delta || !bus2) return new Array<number>(phases).fill(0);
  const nodes = nodesOf(bus2, phases);
  return bus2.bus === bus1?.bus || nodes.every((node) => node === 0) ? nodes : undefined;
}

/** Reactances are given at the object's own base frequency. */
const paceOf = (conversion: Conversion, { basefreq }: { basefreq: number }): number =>
  conversion.circuit.options.frequencyHz / basefreq;

interface Steps {
  xcOhm: number;
  xlOhm: number;
  rOhm: number;
  count: number;
  on: number;
}

/** Steps that are alike stay one bank. */
function groupsOf(bank: CapacitorState, pace: number): Steps[] {
  const ohms = (step: CapacitorStep) => ({
    xcOhm: capacitorOhms(bank, step) / pace,
    xlOhm: step.xl * pace,
    rOhm: step.r,
  });
  return [...Map.groupBy(bank.steps, (step) => JSON.stringify(ohms(step))).values()].map((steps) => ({
    ...ohms(steps[0]),
    count: steps.length,
    on: steps.filter(({ on }) => on === 1).length,
  }));
}

function addShuntBank(
  conversion: Conversion,
  object: DssObject<CapacitorState>,
  part: ShuntPart,
  { xcOhm, xlOhm, rOhm, count, on }: Steps,
): void {
  // OpenDSS puts R and XL in the lines outside a delta, which makes an ungrounded wye with a third of the Xc.
  const outside = object.state.delta && (xlOhm !== 0 || rOhm !== 0);
  const closed = outside && object.state.phases === 3;
  if (outside && !closed) conversion.unsupported(object, '(conn=delta, phases<3: R, XL)');
  const [xl, r] = closed ? [3 * xlOhm, 3 * rOhm] : outside ? [0, 0] : [xlOhm, rOhm];
  const { bus, ...wiring } = part.wiring;
  const bank = {
    kvar: tidy((count * part.ohmsAtOneKva) / xcOhm),
    kv: part.kv,
    ...wiring,
    connection: closed && wiring.connection ? ('wye' as const) : wiring.connection,
    steps: unless(1, count),
    stepsOn: unless(count, on),
  };
  const tunedOrder = Math.sqrt(xcOhm / xl);
  if (xl === 0)
    conversion.addPart('capacitors', object, { bus, ...bank, lossPercent: unless(0, (100 * r) / xcOhm) });
  else
    conversion.addPart('filters', object, {
      bus,
      kind: 'tuned',
      tunedOrder: tidy(tunedOrder),
      quality: tidy(Math.min(1e9, (tunedOrder * xl) / r)),
      ...bank,
    });
}

/** A bank given in microfarads needs no voltage, and without one is taken as rated for its bus. */
function ratedKvOf(conversion: Conversion, bank: CapacitorState): number {
  const busKv = conversion.kv(bank.bus1?.bus ?? '');
  if (!bank.byCapacitance || bank.kvNamed || !busKv) return bank.kv;
  return bank.phases === 1 && !bank.delta ? busKv / Math.sqrt(3) : busKv;
}

function convertCapacitor(conversion: Conversion, object: DssObject<CapacitorState>): void {
  const { state: bank } = object;
  // A step without kvar is no capacitor at all.
  const groups = groupsOf(bank, paceOf(conversion, bank)).filter(({ xcOhm }) => xcOhm < Infinity);
  const returns = returnsOf(bank);
  if (returns) {
    for (const part of shuntParts(
      conversion,
      { ...object, state: { ...bank, kv: ratedKvOf(conversion, bank) } },
      returns,
    ))
      for (const steps of groups) addShuntBank(conversion, object, part, steps);
    return;
  }
  const ends = seriesFields(conversion, object, bank, bank.phases);
  for (const { xcOhm, xlOhm, rOhm, on } of groups) {
    const each = (ohms: number): number | undefined => unless(0, ohms / Math.max(1, on));
    const origin = { ...object, enabled: object.enabled && on > 0 };
    if (ends)
      conversion.add('seriesImpedances', origin, {
        ...ends,
        rOhm: each(rOhm),
        xlOhm: each(xlOhm),
        xcOhm: each(xcOhm),
      });
  }
}

/** A resistance and a reactance in each phase. */
function addImpedance(
  conversion: Conversion,
  object: DssObject<Connected>,
  rOhm: number,
  xOhm: number,
  parallelROhm?: number,
): void {
  const returns = returnsOf(object.state);
  if (returns) {
    const parts = shuntParts(conversion, { ...object, state: { ...object.state, kv: 1 } }, returns);
    for (const { wiring } of parts)
      conversion.add('reactors', object, {
        ...wiring,
        rOhm: unless(0, rOhm),
        xOhm: tidy(xOhm),
        parallelROhm,
      });
    return;
  }
  const ends = seriesFields(conversion, object, object.state, object.state.phases);
  if (ends)
    conversion.add('seriesImpedances', object, {
      ...ends,
      rOhm: unless(0, rOhm),
      xlOhm: tidy(xOhm),
      parallelROhm,
    });
}

/** A reactor whose phases are coupled becomes a line of one kilometre. */
function addCoupledReactor(conversion: Conversion, object: DssObject<ReactorState>, pace: number): void {
  const { state: reactor } = object;
  const { phases, rmatrix, xmatrix, z1, z0 = z1, z2 = z1 } = reactor;
  if (reactor.givenBy === 'matrix' ? reactor.parallel : phases !== 3 && phases !== 1)
    return conversion.unsupported(object, `(parallel, phases=${phases})`);
  if (reactor.givenBy === 'sequence' && magnitude(subtract(z2, z1)) > 0) conversion.unsupported(object, 'Z2');
  const nodes = returnsOf(reactor);
  const bus2 = nodes && reactor.bus1 ? { bus: reactor.bus1.bus, nodes } : reactor.bus2;
  const ends = seriesFields(conversion, object, { bus1: reactor.bus1, bus2 }, phases);
  if (!ends) return;
  const mutual = scale(subtract(z0, z1), 1 / 3);
  // OpenDSS gives a single phase a third of Z1.
  const own = phases === 1 ? scale(z1, 1 / 3) : { re: z1.re + mutual.re, im: z1.im + mutual.im };
  const entries = matrixEntries(phases, (i, j) => {
    const { re, im } =
      reactor.givenBy === 'matrix'
        ? { re: rmatrix?.[i]?.[j] ?? 0, im: xmatrix?.[i]?.[j] ?? 0 }
        : i === j
          ? own
          : mutual;
    return { rOhmPerKm: tidy(re), xOhmPerKm: tidy(im * pace) };
  });
  conversion.add('lines', object, {
    ...ends,
    lengthKm: 1,
    matrix: conversion.add('lineMatrices', { ...object, enabled: true }, { entries }),
  });
}

/** Series elements go first, since they bring phases to the buses that the others stand on. */
export function convertBanks(conversion: Conversion, inSeries: boolean): void {
  const { circuit } = conversion;
  const chosen = <State extends Connected>(objects: DssObject<State>[]): DssObject<State>[] =>
    objects
      .filter(({ state }) => (returnsOf(state) === undefined) === inSeries)
      .map((object) => switchedOff(conversion, object));
  for (const object of chosen(circuit.all(reactorClass))) {
    const { givenBy, r, x, rp } = object.state;
    const pace = paceOf(conversion, object.state);
    if (givenBy === 'matrix' || givenBy === 'sequence') addCoupledReactor(conversion, object, pace);
    else if (x < Infinity) addImpedance(conversion, object, r, x * pace, unless(0, rp));
  }
  for (const object of chosen(circuit.all(capacitorClass))) convertCapacitor(conversion, object);
  for (const object of chosen(circuit.all(faultClass))) {
    addImpedance(
      conversion,
      { ...object, enabled: object.enabled && object.state.ontime === 0 },
      object.state.r,
      0,
    );
  }
}

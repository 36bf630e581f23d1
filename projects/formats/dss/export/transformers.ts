import { phaseVolts } from '../../../../core/elements/bus.ts';
import { regulatorSettings, SIDES, type Regulator } from '../../../../core/elements/regulator.ts';
import { leakagePercent, type Transformer } from '../../../../core/elements/transformer.ts';
import {
  coilVolts,
  isSinglePhase,
  windingsOf,
  type WindingData,
} from '../../../../core/elements/transformer-windings.ts';
import { text } from '../../../../core/language/text.ts';
import type { Device } from '../../../../core/network/device.ts';
import { threePhaseCoils } from '../../../../core/three-phase/coils.ts';
import { isPhaseConductor } from '../../../../core/three-phase/conductors.ts';
import { floatingGroups } from '../../../../core/three-phase/floating-groups.ts';
import type { Properties, ScriptWriter, Solved } from './script-writer.ts';

/** Enough to keep an ungrounded winding from floating, and too little to show in a result. */
const STRAY_PPM = { floating: 1, grounded: 0.001 };
/** Settings of controls are written on the usual base of 120 V. */
const CONTROL_VOLTS = 120;

export const busKv = ({ state: { network } }: ScriptWriter, bus: string): number =>
  network.nodes[network.nodesOf(bus)[0]]?.kv ?? NaN;

function noteLimits(writer: ScriptWriter, element: Transformer, windings: WindingData[]): void {
  const { id } = element;
  if (windings.some(({ kind }) => kind === 'ZN'))
    writer.cannotExpress(
      text('the ground of a zigzag winding', 'o aterramento de um enrolamento zigue-zague'),
      id,
    );
  if (element.shiftDegrees)
    writer.cannotExpress(text('a further phase shift', 'uma defasagem adicional'), id);
  if ((element.zeroSequenceRatio ?? 1) !== 1)
    writer.cannotExpress(
      text(
        "a transformer's own zero-sequence impedance",
        'a impedância de sequência zero própria de um transformador',
      ),
      id,
    );
  if (leakagePercent(element).x < 0 && element.tertiary === undefined)
    writer.cannotExpress(
      text('a transformer with a series capacitor', 'um transformador com capacitor em série'),
      id,
    );
}

/** The properties of the whole, and the resistance of each winding. */
function impedancesOf(
  element: Transformer,
  windings: WindingData[],
  floats: boolean,
): [Properties, number[]] {
  const { r, x } = leakagePercent(element);
  const {
    fromTertiaryRPercent: r13 = r / 2,
    toTertiaryRPercent: r23 = r / 2,
    noLoadLossKw,
    ratedKva,
  } = element;
  const whole = {
    windings: windings.length,
    XHL: x,
    XHT: element.fromTertiaryXPercent,
    XLT: element.toTertiaryXPercent,
    '%noloadloss': noLoadLossKw && (100 * noLoadLossKw) / ratedKva,
    '%imag': element.magnetisingPercent,
    XRConst: element.constantXOverR ? 'yes' : undefined,
    ppm_antifloat:
      element.strayPpm ??
      (!floats && windings.every(({ kind }) => kind === 'YN')
        ? 0
        : STRAY_PPM[floats ? 'floating' : 'grounded']),
  };
  return [whole, [(r + r13 - r23) / 2, (r + r23 - r13) / 2, (r13 + r23 - r) / 2]];
}

/** `lag` or `lead` where one three-phase transformer of OpenDSS has these shifts; else undefined. */
function leadLagOf(windings: WindingData[]): string | undefined {
  const [first, second] = windings;
  const isDelta = ({ kind }: WindingData): number => Number(kind === 'D');
  const highIsDelta = isDelta(first.kv >= second.kv ? first : second);
  return ['lag', 'lead'].find((choice) => {
    const direction =
      isDelta(first) === isDelta(second) || highIsDelta === Number(choice === 'lead') ? 1 : -1;
    return windings.every(
      (winding) => (winding.lagHours - direction * (isDelta(winding) - isDelta(first))) % 12 === 0,
    );
  });
}

/** The conductor of a wye's star point: its own, the ground, or a new one. */
function starOf(writer: ScriptWriter, { bus, conductors, kind, grounding }: WindingData): number | undefined {
  if (kind === 'D') return undefined;
  return conductors[3] ?? (kind === 'Y' || grounding ? writer.spareNode(bus) : 0);
}

function writeRegulator(
  writer: ScriptWriter,
  element: Regulator,
  transformer: string,
  windings: WindingData[],
): void {
  const settings = regulatorSettings(element);
  const [sensed, tapped] = [settings.side, settings.tapSide].map((side) =>
    Math.min(SIDES.indexOf(side), windings.length - 1),
  );
  const { bus, conductors, kind } = windings[sensed];
  const acrossPhases = conductors.length === 2 ? conductors.every(isPhaseConductor) : kind === 'D';
  const ratioAt = (at: string): number =>
    (phaseVolts(busKv(writer, at)) * (acrossPhases ? Math.sqrt(3) : 1)) / CONTROL_VOLTS;
  const {
    remoteBus,
    remotePhases = conductors,
    watches = 'first',
    dropROhm = 0,
    dropXOhm = 0,
    maxVoltagePu,
  } = element;
  const remote = remoteBus !== undefined &&
    busKv(writer, remoteBus) > 0 && {
      bus: writer.terminal(remoteBus, remotePhases),
      RemotePTRatio: ratioAt(remoteBus),
    };
  const ctprim = 100;
  writer.add('RegControl', element.id, {
    transformer,
    winding: sensed + 1,
    tapwinding: tapped === sensed ? undefined : tapped + 1,
    vreg: CONTROL_VOLTS * element.voltagePu,
    band: (CONTROL_VOLTS * settings.bandPercent) / 100,
    ptratio: ratioAt(bus),
    ctprim,
    R: (dropROhm * ctprim) / ratioAt(bus),
    X: (dropXOhm * ctprim) / ratioAt(bus),
    PTphase: { first: undefined, second: 2, third: 3, highest: 'max', lowest: 'min' }[watches],
    vlimit: maxVoltagePu && CONTROL_VOLTS * maxVoltagePu,
    maxtapchange: element.stepsAtOnce,
    delay: element.delaySeconds,
    ...remote,
  });
}

/** The tap of each winding where its regulator left it, with its range. */
function tapsOf(windings: WindingData[], device: Device, regulator: Regulator | undefined): Properties[] {
  const settings = regulator && regulatorSettings(regulator);
  return windings.map(({ tap }, w) => {
    if (!settings || w !== Math.min(SIDES.indexOf(settings.tapSide), windings.length - 1))
      return { tap: tap.ratio === 1 ? undefined : tap.ratio };
    const { minTap, maxTap, stepPercent } = settings;
    return {
      tap: device.control?.tap?.ratio,
      MinTap: minTap,
      MaxTap: maxTap,
      NumTaps: Math.round((100 * (maxTap - minTap)) / stepPercent),
    };
  });
}

function writeTransformer(
  writer: ScriptWriter,
  { element, device }: Solved<Transformer>,
  floating: Set<number>,
): void {
  // A zigzag shifts as a delta does, and is written as one.
  const given = windingsOf(element, (bus) => busKv(writer, bus));
  const windings = given.map((winding): WindingData =>
    winding.kind.startsWith('Z') ? { ...winding, kind: 'D', grounding: undefined } : winding,
  );
  noteLimits(writer, element, given);
  const [whole, resistances] = impedancesOf(
    element,
    windings,
    device.terminals.some((node) => floating.has(node)),
  );
  const regulator = writer.source.regulators.find(({ id }) => id === device.control?.id);
  const taps = tapsOf(windings, device, regulator);
  const single = isSinglePhase(element);
  const stars = windings.map((winding) => (single ? undefined : starOf(writer, winding)));
  const leadlag = leadLagOf(windings);
  const winding = (w: number, conductors: readonly number[], own: Properties): Properties => ({
    wdg: w + 1,
    bus: writer.terminal(windings[w].bus, conductors),
    ...own,
    '%R': resistances[w],
    ...taps[w],
  });

  if (single || leadlag) {
    const name = writer.nameOf('Transformer', element.id);
    const rows = windings.map(({ conductors, kind, kv, grounding }, w) => {
      const star = stars[w];
      const own = {
        conn: kind === 'D' || (single && !grounding && conductors.every(isPhaseConductor)) ? 'delta' : 'wye',
        kv,
        kVA: element.ratedKva,
        Rneut: grounding?.rOhm,
        Xneut: grounding?.xlOhm,
      };
      return winding(w, star ? [...conductors.slice(0, 3), star] : conductors, own);
    });
    writer.define('Transformer', name, [
      { phases: single ? 1 : 3, ...whole, leadlag: leadlag === 'lead' ? leadlag : undefined },
      ...rows,
    ]);
    if (regulator) writeRegulator(writer, regulator, name, windings);
    return;
  }
  // Any other clock number is wired from three single-phase units, whose taps stay where they are.
  const coils = windings.map(({ conductors, lagHours }, w) =>
    threePhaseCoils(conductors.slice(0, 3), stars[w], lagHours + (windings[0].kind === 'D' ? 1 : 0)),
  );
  for (let limb = 0; limb < 3; limb++) {
    const rows = windings.map((data, w) =>
      winding(w, coils[w][limb], { kv: coilVolts(data) / 1000, kVA: element.ratedKva / 3 }),
    );
    writer.add('Transformer', `${element.id}_${limb + 1}`, [{ phases: 1, ...whole }, ...rows]);
  }
  windings.forEach(({ bus, grounding }, w) => {
    if (grounding)
      writer.add('Reactor', `${element.id}_neutral`, {
        phases: 1,
        bus1: writer.terminal(bus, [stars[w] ?? 0]),
        R: grounding.rOhm,
        X: grounding.xlOhm,
      });
  });
}

export function writeTransformers(writer: ScriptWriter): void {
  const { network, models } = writer.state;
  const held = network.devices.flatMap(({ terminals, heldVolts }) => (heldVolts ? terminals : []));
  const groups = [network.devices, models].flatMap((parts) =>
    floatingGroups(
      network,
      parts.map(({ admittance }) => admittance),
      held,
    ),
  );
  const floating = new Set(groups.flatMap(({ buses }) => buses.flat()));
  for (const solved of writer.solved('transformers')) writeTransformer(writer, solved, floating);
}

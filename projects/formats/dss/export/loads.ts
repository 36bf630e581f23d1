import { loadHarmonicModel, type Load } from '../../../../core/elements/load.ts';
import { SERIES_PERCENT } from '../../../../core/elements/load-schema.ts';
import { sharesOf, type VoltageLaw } from '../../../../core/elements/voltage-law.ts';
import { text } from '../../../../core/language/text.ts';
import type { Device, Draw, HarmonicModel, ShuntBranch } from '../../../../core/network/device.ts';
import type { Leg } from '../../../../core/network/leg.ts';
import { stepDegrees } from '../../../../core/three-phase/conductors.ts';
import { OPEN_PER_UNIT, WHOLE_BAND } from '../stand-ins.ts';
import { writeCurrents } from './currents.ts';
import { connectionOf, objectsOf, OPEN_LOAD, writeHarmonicLegs } from './legs.ts';
import type { Properties, ScriptWriter, Solved } from './script-writer.ts';

export type DrawingBranch = ShuntBranch & Pick<Draw, 'watts' | 'vars' | 'ratedVolts'>;

export function drawingBranches({ draws = [] }: Device, model: HarmonicModel): DrawingBranch[] {
  const branches = model.branches?.();
  return draws.map(({ from, to, watts, vars, ratedVolts }, place) => ({
    from,
    to,
    watts,
    vars,
    ratedVolts,
    legs: branches?.[place].legs ?? [],
  }));
}

export function lawProperties(law: VoltageLaw): Properties {
  const { voltageModel = 'power', cutoffVoltagePu = 0, kwExponent = 1, kvarExponent = 2 } = law;
  const band = {
    vminpu: law.minVoltagePu || WHOLE_BAND.vminpu,
    vmaxpu: law.maxVoltagePu ?? WHOLE_BAND.vmaxpu,
    vlowpu: law.lowVoltagePu ?? 0,
  };
  if (voltageModel === 'exponential')
    return { model: 4, cvrwatts: kwExponent, cvrvars: kvarExponent, ...band };
  if (voltageModel !== 'zip' && cutoffVoltagePu === 0)
    return voltageModel === 'impedance' ? { model: 2 } : { model: voltageModel === 'power' ? 1 : 5, ...band };
  const [kwZ, kwI, kvarZ, kvarI] = sharesOf(law);
  return {
    model: 8,
    ZIPV: [kwZ, kwI, 1 - kwZ - kwI, kvarZ, kvarI, 1 - kvarZ - kvarI, cutoffVoltagePu],
    ...band,
  };
}

/** OpenDSS's motor branch can stand for any R + jhX. */
function asMotor({ rOhm, xlOhm }: Leg, kv: number, kva: number, share: number): Properties {
  return {
    '%SeriesRL': 100 * share,
    puXharm: (xlOhm * kva * share) / (1000 * kv ** 2),
    XRharm: rOhm === 0 ? OPEN_PER_UNIT : xlOhm / rOhm,
  };
}

/** The properties that give an OpenDSS load the admittance of these branches. Undefined where none do. */
function dampingOf(element: Load, branches: DrawingBranch[], kv: number): Properties | undefined {
  const [{ legs, watts, vars, ratedVolts }] = branches;
  const kva = (branches.length * Math.hypot(watts, vars)) / 1000;
  const model = loadHarmonicModel(element);
  if (legs.length === 0) return OPEN_LOAD;
  if (model === 'mixed') {
    const percent = element.seriesPercent ?? SERIES_PERCENT;
    return element.lockedRotorPercent !== undefined && percent > 0
      ? asMotor(legs[legs.length - 1], kv, kva, percent / 100)
      : { '%SeriesRL': percent };
  }
  if (legs.length === 1 && legs[0].xlOhm > 0) return asMotor(legs[0], kv, kva, 1);
  // A constant power may be rated at any voltage, so it is rated at the one that sized its resistance.
  const isPlain =
    (element.voltageModel ?? 'power') === 'power' &&
    !element.minVoltagePu &&
    !element.maxVoltagePu &&
    !element.cutoffVoltagePu;
  const isParallel = model === 'parallel' || (model === 'series' && vars === 0);
  return isPlain && isParallel && watts > 0 && vars >= 0
    ? { kv: (kv * Math.sqrt(legs[0].rOhm * watts)) / ratedVolts, '%SeriesRL': 0 }
    : undefined;
}

/** The name of the load's spectrum, or undefined where OpenDSS would not draw the same currents from it. */
function spectrumOf(writer: ScriptWriter, { element, device }: Solved<Load>): string | undefined {
  const harmonics = writer.harmonicsOf(element.spectrum);
  const id = element.spectrum ?? '';
  if (harmonics.length > 0 && writer.state.method === 'nominal') return undefined;
  if (element.spectrumPerBranch || device.draws?.length !== 3) return writer.spectrum(id, harmonics);
  if (harmonics.some(({ order }) => !Number.isInteger(order))) return undefined;
  if (device.draws[0].to !== device.draws[1].from) return writer.spectrum(id, harmonics);
  // OpenDSS takes a spectrum as that of the current inside the delta, which leads the line's by 30°.
  const inside = harmonics.map((row) => ({
    ...row,
    degrees: (row.degrees ?? 0) + ((30 * (stepDegrees(row.order) / -120 - row.order)) % 360),
  }));
  return writer.spectrum(`${id}_delta`, inside);
}

export function powersOf(branches: DrawingBranch[]): { kW: number; kvar: number } {
  return {
    kW: (branches.length * branches[0].watts) / 1000,
    kvar: (branches.length * branches[0].vars) / 1000,
  };
}

/** Power that is drawn in the load flow, apart from legs that count at harmonics. */
export function writeDrawAndLegs(
  writer: ScriptWriter,
  id: string,
  branches: DrawingBranch[],
  properties: Properties,
): void {
  const branchKv = branches[0].ratedVolts / 1000;
  const powers = powersOf(branches);
  if (powers.kW !== 0 || powers.kvar !== 0)
    writer.add('Load', id, {
      ...connectionOf(writer, branches, branchKv),
      ...powers,
      spectrum: 'linear',
      ...properties,
      ...OPEN_LOAD,
    });
  writeHarmonicLegs(writer, id, branches, branchKv);
}

export function writeLoads(writer: ScriptWriter): void {
  for (const solved of writer.solved('loads')) {
    const { element, device, model } = solved;
    if (loadHarmonicModel(element) === 'table')
      writer.cannotExpress(
        text("a load's impedance by order", 'a impedância por ordem de uma carga'),
        element.id,
      );
    const spectrum = spectrumOf(writer, solved);
    const common = { ...lawProperties(element), spectrum: spectrum ?? 'linear' };
    for (const { id, branches } of objectsOf(element.id, drawingBranches(device, model))) {
      const connection = connectionOf(writer, branches, branches[0].ratedVolts / 1000);
      const powers = powersOf(branches);
      const damping =
        powers.kW !== 0 || powers.kvar !== 0 ? dampingOf(element, branches, connection.kv) : undefined;
      if (damping) writer.add('Load', id, { ...connection, ...powers, ...common, ...damping });
      else writeDrawAndLegs(writer, id, branches, common);
    }
    if (spectrum === undefined) writeCurrents(writer, device, model);
  }
}

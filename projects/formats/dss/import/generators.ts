import type { Generator } from '../../../../core/elements/generator.ts';
import { text } from '../../../../core/language/text.ts';
import { curveAt } from '../classes/curves.ts';
import {
  efficiencyAt,
  generatorClass,
  pvClass,
  storageClass,
  type GeneratorState,
  type InverterState,
  type MachineState,
  type PvState,
  type StorageState,
} from '../classes/generation.ts';
import { kvarAt } from '../classes/shared-properties.ts';
import type { DssObject } from '../script/circuit.ts';
import { OPEN_PER_UNIT } from '../stand-ins.ts';
import { tidy, type Conversion } from './conversion.ts';
import { bandOf } from './loads.ts';
import { shuntParts, switchedOff, type ShuntPart } from './shunt-parts.ts';
import type { Spectra } from './spectra.ts';

interface Output {
  kw: number;
  kvar: number;
}

/** Adds the parts of a machine. `toPercent` turns OpenDSS's per unit into percent on the part's own rating. */
function addMachine(
  conversion: Conversion,
  object: DssObject<MachineState>,
  { kw, kvar }: Output,
  fieldsOf: (part: ShuntPart, toPercent: number) => Partial<Generator>,
): void {
  const { kv, delta, phases, kva } = object.state;
  if (delta && phases < 3 && object.enabled) {
    const message = text(
      `${object.kind}.${object.name} lies between phases, and at harmonics is its impedance between them. OpenDSS puts it from one phase to the ground.`,
      `${object.kind}.${object.name} está entre fases e, nas harmônicas, é sua impedância entre elas. O OpenDSS a põe de uma fase para a terra.`,
    );
    conversion.warn('machine-between-phases', message, object.place);
  }
  for (const part of shuntParts(conversion, object)) {
    const toPercent = (100 * 1000 * kv ** 2 * (delta && phases > 1 ? 3 : 1) * part.share) / part.ohmsAtOneKva;
    const powers = {
      kw: tidy(kw * part.share),
      kvar: tidy(kvar * part.share),
      ratedKva: tidy(Math.abs(kva) * part.share) || undefined,
    };
    conversion.add('generators', object, {
      ...part.wiring,
      ...powers,
      kv: part.kv,
      ...fieldsOf(part, toPercent),
    });
  }
}

function heldVoltage(
  conversion: Conversion,
  machine: GeneratorState,
  { kv, wiring, share }: ShuntPart,
): Partial<Generator> {
  const busKv = conversion.kv(wiring.bus);
  const [minKvar, maxKvar] = [machine.minkvar, machine.maxkvar]
    .map((limit) => tidy(limit * share))
    .sort((a, b) => a - b);
  return { kvar: undefined, voltagePu: tidy((machine.vpu * (kv ?? busKv)) / busKv), minKvar, maxKvar };
}

function convertGenerator(conversion: Conversion, spectra: Spectra, object: DssObject<GeneratorState>): void {
  const { state: machine } = object;
  const { generationMultiplier, admittanceLoads } = conversion.circuit.options;
  const model = admittanceLoads ? 2 : machine.model;
  if (model === 6) conversion.unsupported(object, 'model=6');
  const factor = machine.fixed ? 1 : generationMultiplier;
  const output = { kw: machine.kw * factor, kvar: machine.kvar * (model === 4 || model === 5 ? 1 : factor) };
  const hasReactance = machine.kva !== 0 && machine.xdpp > 0 && machine.xdpp < OPEN_PER_UNIT;
  const emfSpectrum = hasReactance ? spectra.of(object)?.id : undefined;
  addMachine(conversion, object, output, (part, toPercent) => ({
    harmonicModel: hasReactance ? 'reactance' : 'none',
    subtransientPercent: hasReactance ? tidy(machine.xdpp * toPercent) : undefined,
    emfSpectrum,
    ...(model === 2
      ? { voltageModel: 'impedance' }
      : model === 3
        ? heldVoltage(conversion, machine, part)
        : bandOf(machine)),
    ...(model === 5 && { voltageModel: 'zip', kvarImpedancePercent: 100 }),
    ...(model === 7 && { limitsCurrent: true, maxVoltagePu: undefined }),
  }));
}

/** What an inverter delivers, given the kW that it is offered, within its limits on kvar and kVA. */
function inverterOutput(inverter: InverterState, offeredKw: number, running: boolean): Output {
  const { kva, pf, byKvar, pfpriority, wattpriority } = inverter;
  const most = Number.isNaN(inverter.kvarmax) ? inverter.usualKvarMax : inverter.kvarmax;
  const least = -(Number.isNaN(inverter.kvarmaxabs) ? Math.abs(most) : inverter.kvarmaxabs);
  const wanted = byKvar ? inverter.kvar : kvarAt(offeredKw, pf);
  const kvar = running || !inverter.varfollowinverter ? Math.max(least, Math.min(most, wanted)) : 0;
  const kw = pfpriority && wanted !== 0 ? offeredKw * Math.abs(kvar / wanted) : offeredKw;
  const excess = Math.hypot(kw, kvar) / kva;
  if (excess <= 1) return { kw, kvar };
  if (pfpriority) return { kw: kw / excess, kvar: kvar / excess };
  const room = (taken: number): number => Math.sqrt(Math.max(0, kva ** 2 - taken ** 2));
  return wattpriority
    ? { kw: Math.min(kw, kva), kvar: Math.sign(kvar) * room(kw) }
    : { kw: Math.sign(kw) * room(kvar), kvar };
}

function pvOutput(pv: PvState): Output {
  const panelKw = pv.irradiance * pv.pmpp * (pv.derating ? curveAt(pv.derating, pv.temperature) : 1);
  const running = panelKw >= (pv['%cutout'] * pv.kva) / 100;
  return inverterOutput(
    pv,
    running ? Math.min(panelKw * efficiencyAt(pv, panelKw), (pv.pmpp * pv['%pmpp']) / 100) : 0,
    running,
  );
}

function storageOutput(store: StorageState): Output {
  const { direction, kwrated, kwhrated, kwhstored } = store;
  const hasRoom =
    direction > 0 ? kwhstored > (kwhrated * store['%reserve']) / 100 : direction < 0 && kwhstored < kwhrated;
  const asked = direction > 0 ? store['%discharge'] : store['%charge'];
  const percent = Math.min(asked, store['%kwrated']);
  // The cut-out is on the inverter's DC side.
  const cutOutKw = (store['%cutout'] * store.kva) / 100;
  const able = hasRoom && (asked * kwrated) / 100 >= cutOutKw * efficiencyAt(store, cutOutKw) ** direction;
  const idlingKw = (store['%idlingkw'] * kwrated) / 100;
  return inverterOutput(
    store,
    able ? (direction * kwrated * percent) / 100 : -idlingKw / efficiencyAt(store, idlingKw),
    able,
  );
}

function convertInverter(
  conversion: Conversion,
  spectra: Spectra,
  object: DssObject<InverterState>,
  output: Output,
): void {
  const { state: inverter } = object;
  if (inverter.model > 2) conversion.unsupported(object, `model=${inverter.model}`);
  const [r, x] = [inverter['%r'] / 100, inverter['%x'] / 100];
  const isImpedance = inverter.model === 2 || conversion.circuit.options.admittanceLoads;
  // OpenDSS turns R + jX into an admittance at the fundamental, and then scales only its susceptance.
  const inParallel = (part: number, toPercent: number): number | undefined =>
    part > 0 ? tidy((toPercent * (r * r + x * x)) / part) : undefined;
  addMachine(conversion, object, output, (_, toPercent) => ({
    kind: object.kind === pvClass.name ? 'pv' : 'battery',
    harmonicModel: 'parallel',
    parallelRPercent: inParallel(r, toPercent),
    parallelXPercent: inParallel(x, toPercent),
    emfSpectrum: spectra.of(object)?.id,
    ...(isImpedance ? { voltageModel: 'impedance' } : bandOf(inverter)),
    ...(inverter.limitcurrent && { limitsCurrent: true, maxVoltagePu: undefined }),
  }));
}

export function convertGenerators(conversion: Conversion, spectra: Spectra): void {
  const { circuit } = conversion;
  for (const object of circuit.all(generatorClass))
    convertGenerator(conversion, spectra, switchedOff(conversion, object));
  for (const object of circuit.all(pvClass))
    convertInverter(conversion, spectra, switchedOff(conversion, object), pvOutput(object.state));
  for (const object of circuit.all(storageClass))
    convertInverter(conversion, spectra, switchedOff(conversion, object), storageOutput(object.state));
}

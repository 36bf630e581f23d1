import type { Load } from '../../../../core/elements/load.ts';
import type { VoltageLaw } from '../../../../core/elements/voltage-law.ts';
import { text } from '../../../../core/language/text.ts';
import { loadClass, zipSums, type LoadState } from '../classes/load.ts';
import type { DssObject } from '../script/circuit.ts';
import { OPEN_PER_UNIT, WHOLE_BAND } from '../stand-ins.ts';
import { tidy, unless, type Conversion } from './conversion.ts';
import { shuntParts, switchedOff, type ShuntPart } from './shunt-parts.ts';
import type { Spectra } from './spectra.ts';

function zipLaw(load: LoadState): VoltageLaw {
  const { zipv } = load;
  const [kwSum, kvarSum] = zipSums(load);
  const percent = (index: number, sum: number): number | undefined =>
    unless(0, (100 * (zipv[index] ?? 0)) / (sum || 1));
  return {
    voltageModel: 'zip',
    kwImpedancePercent: percent(0, kwSum),
    kwCurrentPercent: percent(1, kwSum),
    kvarImpedancePercent: percent(3, kvarSum),
    kvarCurrentPercent: percent(4, kvarSum),
    cutoffVoltagePu: zipv[6] > 0 ? zipv[6] : undefined,
  };
}

export const bandOf = ({ vminpu, vmaxpu }: { vminpu: number; vmaxpu: number }): VoltageLaw => ({
  minVoltagePu: vminpu <= WHOLE_BAND.vminpu ? undefined : vminpu,
  maxVoltagePu: vmaxpu > 0 && vmaxpu < WHOLE_BAND.vmaxpu ? vmaxpu : undefined,
});

function voltageLaw(load: LoadState, model: number): VoltageLaw {
  if (model === 2) return { voltageModel: 'impedance' };
  if (model === 6) return bandOf(load);
  if (model === 7) return { ...bandOf(load), voltageModel: 'zip', kvarImpedancePercent: 100 };
  const law = { ...bandOf(load), lowVoltagePu: unless(0, load.vlowpu) };
  if (model === 3) return { ...law, voltageModel: 'exponential', kwExponent: 0, kvarExponent: 2 };
  if (model === 4)
    return { ...law, voltageModel: 'exponential', kwExponent: load.cvrwatts, kvarExponent: load.cvrvars };
  if (model === 5) return { ...law, voltageModel: 'current' };
  return model === 8 ? { ...law, ...zipLaw(load) } : law;
}

function harmonicModel(load: LoadState, part: ShuntPart, kva: number): Partial<Load> {
  if (load.puxharm >= OPEN_PER_UNIT && load['%seriesrl'] === 100) return { harmonicModel: 'none' };
  const mixed = { harmonicModel: 'mixed' as const, seriesPercent: unless(50, load['%seriesrl']) };
  if (!(load.puxharm > 0 && kva > 0)) return mixed;
  // OpenDSS takes the motor's ohms from the kV and the kVA of the whole load, whatever its connection.
  const ohms = (load.puxharm * 1000 * load.kv ** 2) / load.kva;
  return { ...mixed, lockedRotorPercent: tidy((100 * ohms * kva) / part.ohmsAtOneKva), xOverR: load.xrharm };
}

/** The factors on the kW and the kvar as written. */
function multipliers(conversion: Conversion, object: DssObject<LoadState>): number[] {
  const { state: load } = object;
  const { year, growthPercent, loadMultiplier } = conversion.circuit.options;
  if (year !== 0 && load.growthShape) conversion.unsupported(object, 'growth');
  const growth = year === 0 || load.growthShape ? 1 : (1 + growthPercent / 100) ** (year - 1);
  const factor = growth * (load.variable ? loadMultiplier : 1);
  if (load.model === 8) return zipSums(load).map((sum) => factor * sum);
  if (load.model !== 6 && load.model !== 7) return [factor, factor];
  if (factor !== 1 && object.enabled) {
    const message = text(
      'loads of models 6 and 7 keep their kvar under a multiplier, at harmonics too. OpenDSS scales it there.',
      'cargas dos modelos 6 e 7 mantêm seu kvar sob um multiplicador, também nas harmônicas. O OpenDSS o escala ali.',
    );
    conversion.noteOnce('fixed-kvar-scaled', object.place, message, 'warning');
  }
  return [factor, 1];
}

function convertLoad(conversion: Conversion, spectra: Spectra, object: DssObject<LoadState>): void {
  const { state: load } = object;
  const { admittanceLoads, neglectLoadY } = conversion.circuit.options;
  if (load.model === 8 && load.zipv.length === 0)
    return conversion.unsupported(object, '(model=8, ZIPV = ?)');
  if (load.model === 6 && object.enabled) {
    const message = text(
      "loads of model 6 are taken as constant power. Outside Vminpu and Vmaxpu their kvar differs a little from OpenDSS's.",
      'cargas do modelo 6 foram tomadas como potência constante. Fora de Vminpu e Vmaxpu seu kvar difere um pouco do OpenDSS.',
    );
    conversion.noteOnce('fixed-kvar', object.place, message);
  }
  const [kwFactor, kvarFactor] = multipliers(conversion, object);
  const spectrum = spectra.of(object);
  const law = voltageLaw(load, admittanceLoads ? 2 : load.model);
  const parts = shuntParts(conversion, object);
  for (const part of parts) {
    const { bus, connection, phases, neutral } = part.wiring;
    const [kw, kvar] = [tidy(load.kw * kwFactor * part.share), tidy(load.kvar * kvarFactor * part.share)];
    const spectrumPerBranch =
      (spectrum && (phases?.length ?? 3) === 3 && (connection !== undefined || !spectrum.whole)) || undefined;
    const fields = {
      bus,
      kw,
      kvar,
      spectrum: spectrum?.id,
      spectrumPerBranch,
      connection,
      phases,
      neutral,
      kv: part.kv,
    };
    conversion.add(
      'loads',
      object,
      Object.assign(
        fields,
        law,
        neglectLoadY ? { harmonicModel: 'none' as const } : harmonicModel(load, part, Math.hypot(kw, kvar)),
      ),
    );
  }
  const { bus, neutral } = parts[0]?.wiring ?? {};
  if (neutral && !load.delta && load.rneut >= 0) {
    const message = text(
      "a load's Rneut and Xneut ground its neutral at every order. OpenDSS leaves them out of its load flow, so the results differ.",
      'Rneut e Xneut de uma carga aterram seu neutro em todas as ordens. O OpenDSS os omite no fluxo de potência, e os resultados diferem.',
    );
    if (object.enabled) conversion.noteOnce('load-neutral', object.place, message, 'warning');
    const ohms =
      load.rneut === 0 && load.xneut === 0 ? { rOhm: 1e-6 } : { rOhm: load.rneut, xOhm: load.xneut };
    conversion.add(
      'reactors',
      { ...object, name: `${object.name}_neutral` },
      { bus, phases: [neutral], ...ohms },
    );
  }
}

export function convertLoads(conversion: Conversion, spectra: Spectra): void {
  for (const object of conversion.circuit.shelf(loadClass).values())
    convertLoad(conversion, spectra, switchedOff(conversion, object));
}

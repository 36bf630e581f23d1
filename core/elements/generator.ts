import { z } from 'zod';
import { busField, choice, field, idField, name, positive } from '../case/field.ts';
import type { Notebook } from '../language/notebook.ts';
import { en, pt, text } from '../language/text.ts';
import type { Draw } from '../network/device.ts';
import { drawnAmps } from '../network/draw.ts';
import { leg, legAdmittance, type Leg } from '../network/leg.ts';
import {
  add,
  divide,
  entry,
  scale,
  subtract,
  ZERO,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import { shuntConductorFields } from '../three-phase/conductors.ts';
import { connectionField, elementFields, type ElementKind } from './element.ts';
import { distortedEmf, followingCurrents, together } from './harmonic-sources.ts';
import { spectrumField } from './spectrum.ts';
import { checkVoltageLaw, voltageLawFields, voltageDependence } from './voltage-law.ts';
import { checkWiring, shuntEnds, Wiring } from './wiring.ts';

const SUBTRANSIENT_PERCENT = 20;
const RATED_POWER_FACTOR = 0.85;
const kvar = z.number().optional();
const inParallel = {
  unit: '%',
  advanced: true,
  help: text('On its rating; none when empty.', 'Na base da potência nominal; nenhuma quando vazio.'),
};

export const generatorSchema = z.strictObject({
  id: idField,
  bus: busField,
  ...shuntConductorFields,
  kind: choice(
    {
      machine: text('Rotating machine', 'Máquina rotativa'),
      pv: text('Photovoltaic', 'Fotovoltaico'),
      battery: text('Battery', 'Bateria'),
    },
    text('Kind', 'Tipo'),
    { fallback: 'machine' },
  ).optional(),
  kw: field(z.number(), text('Active power', 'Potência ativa'), { unit: 'kW' }),
  voltagePu: field(positive.max(2).optional(), text('Held voltage', 'Tensão controlada'), {
    unit: 'pu',
    help: text(
      'Leave it empty for distributed generation at a fixed reactive power.',
      'Deixe vazio para geração distribuída com potência reativa fixa.',
    ),
  }),
  kvar: field(kvar, text('Reactive power', 'Potência reativa'), { unit: 'kvar', fallback: 0 }),
  minKvar: field(kvar, text('Least reactive power', 'Potência reativa mínima'), {
    unit: 'kvar',
    advanced: true,
  }),
  maxKvar: field(kvar, text('Most reactive power', 'Potência reativa máxima'), {
    unit: 'kvar',
    advanced: true,
  }),
  ratedKva: field(positive.optional(), text('Rating', 'Potência nominal'), { unit: 'kVA' }),
  subtransientPercent: field(
    positive.optional(),
    text('Subtransient reactance', 'Reatância subtransitória'),
    {
      unit: '%',
      fallback: SUBTRANSIENT_PERCENT,
    },
  ),
  xOverR: field(positive.optional(), text('X/R', 'X/R'), {
    advanced: true,
    help: text('No resistance when empty.', 'Sem resistência quando vazio.'),
  }),
  spectrum: spectrumField,
  harmonicModel: choice(
    {
      reactance: text('Machine reactance', 'Reatância da máquina'),
      parallel: text('R parallel to X', 'R em paralelo com X'),
      none: text('Open', 'Aberto'),
    },
    text('Harmonic model', 'Modelo harmônico'),
    {
      help: text(
        'When empty: open for PV, a battery or a generator with a spectrum.',
        'Quando vazio: aberto para fotovoltaico, bateria ou gerador com espectro.',
      ),
    },
  ).optional(),
  parallelRPercent: field(
    positive.optional(),
    text('Parallel resistance', 'Resistência em paralelo'),
    inParallel,
  ),
  parallelXPercent: field(
    positive.optional(),
    text('Parallel reactance', 'Reatância em paralelo'),
    inParallel,
  ),
  emfSpectrum: field(name.optional(), text('Spectrum of its EMF', 'Espectro da força eletromotriz'), {
    refersTo: 'spectra',
    advanced: true,
    help: text('Distortion of the voltage behind its impedance.', 'Distorção da tensão atrás da impedância.'),
  }),
  connection: connectionField,
  ...voltageLawFields,
  limitsCurrent: field(z.boolean().optional(), text('Limits its current', 'Limita a corrente'), {
    advanced: true,
    fallback: false,
    help: text(
      'Below the start of its model it holds its current, as an inverter does.',
      'Abaixo do início do modelo mantém a corrente, como um inversor.',
    ),
  }),
  ...elementFields,
});

export type Generator = z.infer<typeof generatorSchema>;

export function generatorHarmonicModel(element: Generator): NonNullable<Generator['harmonicModel']> {
  return (
    element.harmonicModel ??
    (element.spectrum || (element.kind ?? 'machine') !== 'machine' ? 'none' : 'reactance')
  );
}

/** Of one branch. `ohmsAt` gives the ohms that take so many kVA at the rated voltage. */
export function machineLegs(element: Generator, ohmsAt: (kva: number) => number, notebook: Notebook): Leg[] {
  const model = generatorHarmonicModel(element);
  if (model === 'none') return [];
  const ratedKva = element.ratedKva ?? Math.abs(element.kw) / RATED_POWER_FACTOR;
  if (ratedKva === 0) {
    notebook.assume(
      'generator-open',
      (ids) =>
        text(
          en`A generator with neither rating nor output (${ids}) is taken as open at harmonics.`,
          pt`Um gerador sem potência nominal nem geração (${ids}) é tomado como aberto nas harmônicas.`,
        ),
      element.id,
    );
    return [];
  }
  const ohms = (percent: number): number => (ohmsAt(ratedKva) * percent) / 100;
  if (model === 'parallel') {
    const { parallelRPercent: r, parallelXPercent: x } = element;
    return [...(r ? [leg({ rOhm: ohms(r) })] : []), ...(x ? [leg({ xlOhm: ohms(x) })] : [])];
  }
  if (element.ratedKva === undefined || element.subtransientPercent === undefined) {
    notebook.assume(
      'generator-reactance',
      (ids) =>
        text(
          en`Where a generator (${ids}) gives none, the subtransient reactance is taken as ${SUBTRANSIENT_PERCENT} % and the rating as its kW ÷ ${RATED_POWER_FACTOR}.`,
          pt`Onde um gerador (${ids}) não informa, adotou-se reatância subtransitória de ${SUBTRANSIENT_PERCENT} % e potência nominal de kW ÷ ${RATED_POWER_FACTOR}.`,
        ),
      element.id,
    );
  }
  const xlOhm = ohms(element.subtransientPercent ?? SUBTRANSIENT_PERCENT);
  return [leg({ xlOhm, rOhm: xlOhm / (element.xOverR ?? Infinity) })];
}

/** The voltage behind the impedance of the first phase, given what each branch delivers. */
function internalEmf(
  wiring: Wiring,
  legs: Leg[],
  [first]: Draw[],
  delivered: Complex[],
  volts: ComplexVector,
): Complex {
  const admittance = legs.reduce((sum, path) => add(sum, legAdmittance(path, 1)), ZERO);
  const terminal = entry(volts, first.from);
  return wiring.isClosedDelta
    ? add(terminal, divide(subtract(delivered[0], delivered[2]), scale(admittance, 3)))
    : add(subtract(terminal, entry(volts, first.to)), divide(delivered[0], admittance));
}

function powerLaw(element: Generator, ratedVolts: number): Pick<Draw, 'scale' | 'steepness'> {
  if (element.voltagePu !== undefined) return {};
  const leastVolts = element.limitsCurrent ? (element.minVoltagePu ?? 1) * ratedVolts : 0;
  if (leastVolts === 0) return voltageDependence(element, ratedVolts);
  return { scale: (volts, factors) => factors.fill(Math.min(1, volts / leastVolts)), steepness: 1 };
}

export const generator: ElementKind<Generator> = {
  one: text('Generator', 'Gerador'),
  many: text('Generators', 'Geradores'),
  schema: generatorSchema,
  ends: shuntEnds,

  check(element) {
    const faults = [...checkWiring(element), ...checkVoltageLaw(element)];
    if (element.emfSpectrum !== undefined && generatorHarmonicModel(element) === 'none') {
      const message = text(
        'a generator that is open at harmonics has no EMF to distort. Choose a harmonic model.',
        'um gerador aberto nas harmônicas não tem força eletromotriz a distorcer. Escolha um modelo harmônico.',
      );
      faults.push({ field: 'emfSpectrum', code: 'background-on-open-source', message });
    }
    if (element.voltagePu !== undefined && element.kvar !== undefined) {
      const message = text(
        'a generator holds either its voltage or its reactive power. Give only one of voltagePu and kvar.',
        'um gerador controla a tensão ou a potência reativa. Informe só um entre voltagePu e kvar.',
      );
      faults.push({ field: 'kvar', code: 'conflicting-fields', message });
    }
    if ((element.minKvar ?? -Infinity) > (element.maxKvar ?? Infinity)) {
      const message = text('it is above maxKvar.', 'é maior que maxKvar.');
      faults.push({ field: 'minKvar', code: 'inverted-range', message });
    }
    return faults;
  },

  build(element, context) {
    const wiring = new Wiring(element, context);
    const kv = element.kv ?? context.kv(element.bus);
    const share = context.scenario.generationScale ?? 1;
    const drawn = -1000 / wiring.shares;
    const draws = wiring.draws(-element.kw * share, -(element.kvar ?? 0) * share, kv, {
      ...powerLaw(element, wiring.volts(kv)),
      holds:
        element.voltagePu === undefined
          ? undefined
          : {
              volts: element.voltagePu * wiring.volts(context.kv(element.bus)),
              minVars: drawn * (element.maxKvar ?? Infinity),
              maxVars: drawn * (element.minKvar ?? -Infinity),
            },
    });
    const legs = machineLegs(element, (kva) => wiring.ohms(kv, kva), context.notebook);
    const [currents, emfs] = [element.spectrum, element.emfSpectrum].map(context.spectrum);
    return {
      terminals: wiring.terminals,
      draws,
      harmonic(volts) {
        const model = wiring.model(() => legs);
        // A generator's spectrum describes the current that it delivers.
        const fundamentals = draws.map((draw) => scale(drawnAmps(draw, volts), -1));
        const source = followingCurrents(wiring, currents, { fundamentals, sign: 1 });
        if (!model.admittance || emfs.length === 0) return { ...model, ...source };
        const emf = internalEmf(wiring, legs, draws, fundamentals, volts);
        return {
          ...model,
          ...together(source, distortedEmf(wiring, model.admittance, { emf, harmonics: emfs })),
        };
      },
    };
  },
};

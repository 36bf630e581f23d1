import { z } from 'zod';
import { busField, choice, field, idField, nonNegative, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { GROUND, type Draw, type HarmonicModel } from '../network/device.ts';
import { drawnAmps, drawnPower } from '../network/draw.ts';
import { leg, legAdmittance, seriesLeg, type Leg } from '../network/leg.ts';
import { entry, magnitude, scale, setEntry } from '../numeric/complex.ts';
import { baseOhms, phaseVolts } from './bus.ts';
import { connectionField, elementFields, orderField, type ElementKind, type FieldFault } from './element.ts';
import {
  CIGRE_LEAST_RATIO,
  cigreLegs,
  parallelLegs,
  seriesLegs,
  tabulatedOhms,
  type LoadPoint,
} from './load-models.ts';
import { currentSource, isGrounded, shuntModel } from './shunt.ts';
import { follow, spectrumField } from './spectrum.ts';

const LOCKED_ROTOR_PERCENT = 17;
const MOTOR_X_OVER_R = 6;

export const loadSchema = z.strictObject({
  id: idField,
  bus: busField,
  kw: field(z.number(), text('Active power', 'Potência ativa'), { unit: 'kW' }),
  kvar: field(z.number(), text('Reactive power', 'Potência reativa'), { unit: 'kvar' }),
  spectrum: spectrumField,
  harmonicModel: choice(
    {
      parallel: text('R parallel to X', 'R em paralelo com X'),
      series: text('R in series with X', 'R em série com X'),
      cigre: text('CIGRE', 'CIGRE'),
      motor: text('Induction motor', 'Motor de indução'),
      table: text('R and X by order', 'R e X por ordem'),
      none: text('Open', 'Aberta'),
    },
    text('Harmonic model', 'Modelo harmônico'),
    {
      help: text(
        'When empty: parallel, or open for a load with a spectrum.',
        'Quando vazio: paralelo, ou aberta se a carga tem espectro.',
      ),
    },
  ).optional(),
  voltageModel: choice(
    {
      power: text('Constant power', 'Potência constante'),
      current: text('Constant current', 'Corrente constante'),
      impedance: text('Constant impedance', 'Impedância constante'),
    },
    text('Voltage model', 'Modelo de tensão'),
    { fallback: 'power', advanced: true },
  ).optional(),
  connection: connectionField,
  ratedKva: field(positive.optional(), text('Motor rating', 'Potência nominal do motor'), {
    unit: 'kVA',
    advanced: true,
  }),
  lockedRotorPercent: field(
    positive.optional(),
    text('Locked-rotor reactance', 'Reatância de rotor bloqueado'),
    {
      unit: '%',
      advanced: true,
      fallback: LOCKED_ROTOR_PERCENT,
    },
  ),
  xOverR: field(positive.optional(), text('Motor X/R', 'X/R do motor'), {
    advanced: true,
    fallback: MOTOR_X_OVER_R,
  }),
  impedances: field(
    z
      .array(
        z.strictObject({
          order: orderField,
          rOhm: field(nonNegative, text('Resistance', 'Resistência'), { unit: 'Ω' }),
          xOhm: field(z.number(), text('Reactance', 'Reatância'), { unit: 'Ω' }),
        }),
      )
      .optional(),
    text('Impedance by order', 'Impedância por ordem'),
    {
      advanced: true,
      help: text(
        'R in series with X at each order, at full load.',
        'R em série com X em cada ordem, a plena carga.',
      ),
    },
  ),
  ...elementFields,
});

export type Load = z.infer<typeof loadSchema>;

export function loadHarmonicModel(element: Load): NonNullable<Load['harmonicModel']> {
  return (
    element.harmonicModel ?? (element.impedances?.length ? 'table' : element.spectrum ? 'none' : 'parallel')
  );
}

function noteAssumptions(element: Load, { notebook }: BuildContext): void {
  const model = loadHarmonicModel(element);
  const assume = (code: string, wording: Parameters<typeof notebook.assume>[1]) =>
    notebook.assume(code, wording, element.id);
  if (element.harmonicModel === undefined && model === 'parallel') {
    assume('load-parallel', (ids) =>
      text(
        en`Load ${ids} damps harmonics as R parallel to X, sized at the solved voltage.`,
        pt`A carga ${ids} amortece as harmônicas como R em paralelo com X, calculados na tensão obtida.`,
      ),
    );
  }
  if (element.harmonicModel === undefined && model === 'none') {
    assume('load-current-source', (ids) =>
      text(
        en`Load ${ids} is an ideal source of harmonic current and gives no damping.`,
        pt`A carga ${ids} é uma fonte ideal de corrente harmônica e não dá amortecimento.`,
      ),
    );
  }
  if (element.kw < 0 && model !== 'none') {
    assume('load-negative', (ids) =>
      text(
        en`Load ${ids} has negative kW, and is given no resistance at harmonics.`,
        pt`A carga ${ids} tem kW negativo e ficou sem resistência nas harmônicas.`,
      ),
    );
  }
  if (model === 'cigre' && !(element.kw > 0 && element.kvar / element.kw > CIGRE_LEAST_RATIO)) {
    assume('load-cigre-range', (ids) =>
      text(
        en`Load ${ids} is outside the CIGRE model's range of power factor. Its parallel reactance is left out, or, with no kW, it is a plain reactance.`,
        pt`A carga ${ids} está fora da faixa de fator de potência do modelo CIGRE. A reatância paralela foi omitida ou, sem kW, ela é uma reatância simples.`,
      ),
    );
  }
  if (model === 'motor' && !(element.ratedKva && element.lockedRotorPercent && element.xOverR)) {
    assume('load-motor', (ids) =>
      text(
        en`Where motor ${ids} gives none, its rating is its load, its locked-rotor reactance ${LOCKED_ROTOR_PERCENT} % and its X/R ${MOTOR_X_OVER_R}.`,
        pt`Onde o motor ${ids} não informa, a potência nominal é a da carga, a reatância de rotor bloqueado ${LOCKED_ROTOR_PERCENT} % e o X/R ${MOTOR_X_OVER_R}.`,
      ),
    );
  }
}

function motorLegs(element: Load, kv: number, share: number): Leg[] {
  const ratedKva = share * (element.ratedKva ?? Math.hypot(element.kw, element.kvar));
  if (ratedKva === 0) return [];
  const xlOhm = (baseOhms(kv, ratedKva) * (element.lockedRotorPercent ?? LOCKED_ROTOR_PERCENT)) / 100;
  return [leg({ xlOhm, rOhm: xlOhm / (element.xOverR ?? MOTOR_X_OVER_R) })];
}

/** `share` is the scenario's load scale. */
function damping(element: Load, point: LoadPoint, kv: number, share: number): HarmonicModel {
  const model = loadHarmonicModel(element);
  if (model === 'none') return shuntModel([], element.connection);
  if (model === 'motor') return shuntModel(motorLegs(element, kv, share), element.connection);
  if (model !== 'table') {
    return shuntModel(
      { parallel: parallelLegs, series: seriesLegs, cigre: cigreLegs }[model](point),
      element.connection,
    );
  }
  const rows = (element.impedances ?? []).toSorted((a, b) => a.order - b.order);
  return {
    admittance(order, sequence, y) {
      if (sequence === 'zero' && !isGrounded(element.connection)) return;
      const ohms = tabulatedOhms(rows, order);
      setEntry(y, 0, scale(legAdmittance(seriesLeg(ohms.re, ohms.im), 1), share));
    },
  };
}

export const load: ElementKind<Load> = {
  one: text('Load', 'Carga'),
  many: text('Loads', 'Cargas'),
  schema: loadSchema,

  check(element) {
    const rows = element.impedances ?? [];
    const fault = (code: string, english: string, portuguese: string): FieldFault[] => [
      { field: 'impedances', code, message: text(english, portuguese) },
    ];
    if (loadHarmonicModel(element) === 'table' && rows.length === 0) {
      return fault(
        'missing',
        'the table model needs R and X for at least one order.',
        'o modelo por tabela exige R e X em pelo menos uma ordem.',
      );
    }
    if (rows.some((row) => row.rOhm === 0 && row.xOhm === 0)) {
      return fault(
        'zero-impedance',
        'zero impedance: a row would short the bus.',
        'impedância nula: uma linha curto-circuitaria a barra.',
      );
    }
    const repeats = new Set(rows.map((row) => row.order)).size < rows.length;
    return repeats
      ? fault('duplicate-order', 'an order is listed twice.', 'uma ordem aparece duas vezes.')
      : [];
  },

  build(element, context) {
    noteAssumptions(element, context);
    const node = context.node(element.bus);
    const kv = context.kv(element.bus);
    const share = context.scenario.loadScale ?? 1;
    const exponent = { power: 0, current: 1, impedance: 2 }[element.voltageModel ?? 'power'];
    const draw: Draw = {
      from: node,
      to: GROUND,
      watts: (element.kw * share * 1000) / 3,
      vars: (element.kvar * share * 1000) / 3,
      scale:
        exponent === 0 ? undefined : (volts, factors) => factors.fill((volts / phaseVolts(kv)) ** exponent),
    };
    const harmonics = context.spectrum(element.spectrum);
    return {
      terminals: [node],
      draws: [draw],
      harmonic(volts) {
        const across = magnitude(entry(volts, node));
        const power = drawnPower(draw, across);
        const model = damping(element, { watts: power.re, vars: power.im, volts: across }, kv, share);
        if (harmonics.length === 0) return model;
        const drawn = drawnAmps(draw, volts);
        return {
          ...model,
          ...currentSource(
            harmonics,
            (index) => scale(follow(drawn, harmonics[index]), -1),
            element.connection,
          ),
        };
      },
    };
  },
};

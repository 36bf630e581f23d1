import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { Draw, HarmonicModel } from '../network/device.ts';
import { drawnAmps, drawnPower, voltsAcross } from '../network/draw.ts';
import { leg, legAdmittance, seriesLeg, type Leg } from '../network/leg.ts';
import { addToEntry, magnitude, scale, type ComplexVector } from '../numeric/complex.ts';
import type { ElementKind, FieldFault } from './element.ts';
import { followingCurrents } from './harmonic-sources.ts';
import {
  CIGRE_LEAST_RATIO,
  cigreLegs,
  mixedLegs,
  parallelLegs,
  seriesLegs,
  tabulatedOhms,
  type LoadPoint,
} from './load-models.ts';
import {
  loadHarmonicModel,
  loadSchema,
  LOCKED_ROTOR_PERCENT,
  MOTOR_X_OVER_R,
  SERIES_PERCENT,
  type Load,
} from './load-schema.ts';
import { checkVoltageLaw, voltageDependence } from './voltage-law.ts';
import { checkWiring, shuntEnds, Wiring } from './wiring.ts';

export { loadHarmonicModel, loadSchema, type Load };

function noteAssumptions(element: Load, { notebook }: BuildContext): void {
  const model = loadHarmonicModel(element);
  const assume = (code: string, wording: Parameters<typeof notebook.assume>[1]) =>
    notebook.assume(code, wording, element.id);
  if (element.harmonicModel === undefined && model === 'parallel') {
    assume('load-parallel', (ids) =>
      text(
        en`Each linear load (${ids}) damps harmonics as R parallel to X, sized at the solved voltage.`,
        pt`Cada carga linear (${ids}) amortece as harmônicas como R em paralelo com X, calculados na tensão obtida.`,
      ),
    );
  }
  if (element.harmonicModel === undefined && model === 'none') {
    assume('load-current-source', (ids) =>
      text(
        en`Each load with a spectrum (${ids}) is an ideal source of harmonic current and gives no damping.`,
        pt`Cada carga com espectro (${ids}) é uma fonte ideal de corrente harmônica e não dá amortecimento.`,
      ),
    );
  }
  if (element.kw < 0 && model !== 'none' && model !== 'mixed') {
    assume('load-negative', (ids) =>
      text(
        en`A load with negative kW (${ids}) is given no resistance at harmonics.`,
        pt`Uma carga com kW negativo (${ids}) fica sem resistência nas harmônicas.`,
      ),
    );
  }
  if (model === 'cigre' && !(element.kw > 0 && element.kvar / element.kw > CIGRE_LEAST_RATIO)) {
    assume('load-cigre-range', (ids) =>
      text(
        en`A load outside the CIGRE model's range of power factor (${ids}) has no parallel reactance, or, with no kW, is a plain reactance.`,
        pt`Uma carga fora da faixa de fator de potência do modelo CIGRE (${ids}) fica sem reatância paralela ou, sem kW, é uma reatância simples.`,
      ),
    );
  }
  if (model === 'motor' && !(element.ratedKva && element.lockedRotorPercent && element.xOverR)) {
    assume('load-motor', (ids) =>
      text(
        en`Where a motor (${ids}) gives none, its rating is its load, its locked-rotor reactance ${LOCKED_ROTOR_PERCENT} % and its X/R ${MOTOR_X_OVER_R}.`,
        pt`Onde um motor (${ids}) não informa, a potência nominal é a da carga, a reatância de rotor bloqueado ${LOCKED_ROTOR_PERCENT} % e o X/R ${MOTOR_X_OVER_R}.`,
      ),
    );
  }
}

function motorLeg(element: Load, baseOhms: number): Leg {
  const xlOhm = (baseOhms * (element.lockedRotorPercent ?? LOCKED_ROTOR_PERCENT)) / 100;
  return leg({ xlOhm, rOhm: xlOhm / (element.xOverR ?? MOTOR_X_OVER_R) });
}

function solvedPoint(draw: Draw, volts: ComplexVector): LoadPoint {
  const across = magnitude(voltsAcross(draw, volts)) || draw.ratedVolts;
  const power = drawnPower(draw, across);
  return { watts: power.re, vars: power.im, volts: across };
}

/** The legs of one branch. `motorOhms` is its impedance base as a motor, infinite when there is no load. */
export function dampingLegs(element: Load, draw: Draw, volts: ComplexVector, motorOhms: number): Leg[] {
  const model = loadHarmonicModel(element);
  if (model === 'none' || model === 'table') return [];
  if (model === 'motor') return motorOhms < Infinity ? [motorLeg(element, motorOhms)] : [];
  if (model !== 'mixed')
    return { parallel: parallelLegs, series: seriesLegs, cigre: cigreLegs }[model](solvedPoint(draw, volts));
  const inSeries = (element.seriesPercent ?? SERIES_PERCENT) / 100;
  const isMotor = element.lockedRotorPercent !== undefined && inSeries > 0 && motorOhms < Infinity;
  const rated = { watts: draw.watts, vars: draw.vars, volts: draw.ratedVolts };
  return mixedLegs(rated, inSeries, isMotor ? motorLeg(element, motorOhms / inSeries) : undefined);
}

/** `share` scales the admittance of the table, which is that of one phase of a three-phase wye. */
function tabulatedModel(element: Load, wiring: Wiring, share: number): HarmonicModel {
  const rows = (element.impedances ?? []).toSorted((a, b) => a.order - b.order);
  return {
    admittance: wiring.stamp((order, y) => {
      const ohms = tabulatedOhms(rows, order);
      addToEntry(y, 0, scale(legAdmittance(seriesLeg(ohms.re, ohms.im), 1), share));
    }),
  };
}

function checkTable(element: Load): FieldFault[] {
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
}

export const load: ElementKind<Load> = {
  one: text('Load', 'Carga'),
  many: text('Loads', 'Cargas'),
  schema: loadSchema,
  ends: shuntEnds,
  check: (element) => [...checkTable(element), ...checkWiring(element), ...checkVoltageLaw(element)],

  build(element, context) {
    noteAssumptions(element, context);
    const wiring = new Wiring(element, context);
    const kv = element.kv ?? context.kv(element.bus);
    const share = context.scenario.loadScale ?? 1;
    const draws = wiring.draws(
      element.kw * share,
      element.kvar * share,
      kv,
      voltageDependence(element, wiring.volts(kv)),
    );
    const motorOhms = wiring.ohms(kv, share * (element.ratedKva ?? Math.hypot(element.kw, element.kvar)));
    const harmonics = context.spectrum(element.spectrum);
    return {
      terminals: wiring.terminals,
      draws,
      harmonic(volts) {
        const model =
          loadHarmonicModel(element) === 'table'
            ? tabulatedModel(element, wiring, share / (wiring.isClosedDelta ? 3 : 1))
            : wiring.model((branch) => dampingLegs(element, draws[branch], volts, motorOhms));
        if (harmonics.length === 0) return model;
        const fundamentals = draws.map((draw) => drawnAmps(draw, volts));
        return Object.assign(
          model,
          followingCurrents(wiring, harmonics, {
            fundamentals,
            sign: -1,
            perBranch: element.spectrumPerBranch,
          }),
        );
      },
    };
  },
};

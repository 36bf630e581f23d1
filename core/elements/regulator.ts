import { z } from 'zod';
import { choice, field, idField, name, nonNegative, positive } from '../case/field.ts';
import { en, pt, text, type Text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { Control, Device } from '../network/device.ts';
import { voltsAcross } from '../network/draw.ts';
import { terminalAmps, watchedPlace } from '../network/control-sensing.ts';
import { add, complex, magnitude, multiply, type ComplexVector } from '../numeric/complex.ts';
import { clamp } from '../numeric/extremes.ts';
import { conductorsField } from '../three-phase/conductors.ts';
import { phaseVolts } from './bus.ts';
import { elementFields, type ElementKind } from './element.ts';

const STEP_PERCENT = 0.625;
const MAX_STEPS = 16;
const BAND_PERCENT = 1.5;
export const DELAY_SECONDS = 15;

export const delayField = field(nonNegative.optional(), text('Delay', 'Temporização'), {
  unit: 's',
  advanced: true,
  fallback: DELAY_SECONDS,
  help: text(
    'Of the controls that want to move, the quickest go first.',
    'Dos controles que pedem ação, os mais rápidos agem primeiro.',
  ),
});

export const watchChoices = {
  first: text('The first', 'A primeira'),
  second: text('The second', 'A segunda'),
  third: text('The third', 'A terceira'),
  highest: text('The highest', 'A mais alta'),
  lowest: text('The lowest', 'A mais baixa'),
};

const sides = { from: text('From', 'De'), to: text('To', 'Para'), tertiary: text('Tertiary', 'Terciário') };
const tapLimit = (label: Text) =>
  field(positive.optional(), label, {
    unit: 'pu',
    advanced: true,
    help: text('In place of the steps each way.', 'No lugar dos degraus em cada sentido.'),
  });

export const regulatorSchema = z.strictObject({
  id: idField,
  transformer: field(name, text('Transformer', 'Transformador'), {
    refersTo: 'transformers',
    help: text(
      'The regulator moves its tap, starting from the one given there.',
      'O regulador move seu tape, partindo do que ali está informado.',
    ),
  }),
  voltagePu: field(positive.max(2), text('Set voltage', 'Tensão de referência'), { unit: 'pu' }),
  bandPercent: field(positive.optional(), text('Band width', 'Largura da banda'), {
    unit: '%',
    fallback: BAND_PERCENT,
  }),
  stepPercent: field(positive.max(25).optional(), text('Step', 'Degrau'), {
    unit: '%',
    fallback: STEP_PERCENT,
  }),
  maxSteps: field(z.int().positive().max(99).optional(), text('Steps each way', 'Degraus em cada sentido'), {
    fallback: MAX_STEPS,
  }),
  dropROhm: field(z.number().optional(), text('Line-drop R', 'R de compensação'), {
    unit: 'Ω',
    advanced: true,
    fallback: 0,
  }),
  dropXOhm: field(z.number().optional(), text('Line-drop X', 'X de compensação'), {
    unit: 'Ω',
    advanced: true,
    fallback: 0,
  }),
  side: choice(sides, text('Regulated winding', 'Enrolamento regulado'), {
    fallback: 'to',
    advanced: true,
  }).optional(),
  tapSide: choice(sides, text('Winding with the taps', 'Enrolamento com os tapes'), {
    advanced: true,
    help: text('The regulated one when empty.', 'O regulado quando vazio.'),
  }).optional(),
  minTap: tapLimit(text('Lowest tap', 'Tape mínimo')),
  maxTap: tapLimit(text('Highest tap', 'Tape máximo')),
  stepsAtOnce: field(z.int().positive().optional(), text('Most steps at once', 'Máximo de degraus por vez'), {
    advanced: true,
    fallback: MAX_STEPS,
  }),
  maxVoltagePu: field(
    positive.optional(),
    text('Highest voltage at the winding', 'Tensão máxima no enrolamento'),
    { unit: 'pu', advanced: true },
  ),
  remoteBus: field(name.optional(), text('Remote bus', 'Barra remota'), {
    refersTo: 'buses',
    advanced: true,
    help: text(
      'Holds the voltage there, without line-drop compensation.',
      'Mantém a tensão nela, sem compensação de queda.',
    ),
  }),
  remotePhases: conductorsField(
    text('Phases at the remote bus', 'Fases na barra remota'),
    text("The winding's when empty.", 'As do enrolamento quando vazio.'),
    true,
  ),
  watches: choice(watchChoices, text('Phase watched', 'Fase observada'), {
    fallback: 'first',
    threePhase: true,
    advanced: true,
  }).optional(),
  delaySeconds: delayField,
  ...elementFields,
});

export type Regulator = z.infer<typeof regulatorSchema>;

export const regulator: ElementKind<Regulator> = {
  one: text('Regulator', 'Regulador'),
  many: text('Regulators', 'Reguladores'),
  schema: regulatorSchema,
  check({ bandPercent = BAND_PERCENT, stepPercent = STEP_PERCENT }) {
    if (bandPercent >= stepPercent) return [];
    const message = text(
      'the band is narrower than one step, so the regulator would hunt.',
      'a banda é mais estreita que um degrau, e o regulador oscilaria.',
    );
    return [{ field: 'bandPercent', code: 'band-below-step', message }];
  },
};

/** With every default filled in. */
export function regulatorSettings(element: Regulator) {
  const {
    bandPercent = BAND_PERCENT,
    stepPercent = STEP_PERCENT,
    maxSteps = MAX_STEPS,
    side = 'to',
    tapSide = side,
  } = element;
  const range = (maxSteps * stepPercent) / 100;
  const { minTap = 1 - range, maxTap = 1 + range, stepsAtOnce = MAX_STEPS } = element;
  return { bandPercent, stepPercent, side, tapSide, minTap, maxTap, stepsAtOnce };
}

/** A transformer's winding, as its regulator sees it. */
export interface TappedWinding {
  bus: string;
  tap: { ratio: number };
  ratedVolts: number;
  acrossPhases: boolean;
  /** For each phase: its terminal, and the nodes across which its voltage is measured. */
  coils: { terminal: number; from: number; to: number }[];
}

/** The windings of a transformer, in turn. */
export const SIDES = ['from', 'to', 'tertiary'] as const;
/** Going only part of the way keeps regulators in series from overshooting one another. */
const SHARE_OF_THE_WAY = 0.7;

/** The same measuring points, at another bus. Undefined where that bus lacks them or is out of service. */
function remoteCoils(
  { remoteBus, remotePhases }: Regulator,
  { coils, acrossPhases }: TappedWinding,
  { nodes }: BuildContext,
) {
  const phaseOf = (node: number): number | undefined => nodes[node]?.phase;
  const own = [...new Set([...coils.map(({ from }) => from), ...coils.map(({ to }) => to)])];
  const remote = (node: number): number => {
    const phase = remotePhases?.[own.indexOf(node)] ?? phaseOf(node);
    return nodes.findIndex((other) => other.bus === remoteBus && other.phase === phase);
  };
  const moved = coils.map(({ terminal, from, to }) => ({
    terminal,
    from: remote(from),
    to: acrossPhases ? remote(to) : -1,
  }));
  return moved.some(({ from }) => from < 0) ? undefined : moved;
}

/** The moving part of a regulated transformer. */
export function tapChanger(
  element: Regulator,
  windings: TappedWinding[],
  device: Pick<Device, 'terminals' | 'admittance'>,
  context: BuildContext,
): Pick<Device, 'control' | 'position' | 'reset'> {
  const { id } = element;
  const { bandPercent, stepPercent, side, tapSide, minTap, maxTap, stepsAtOnce } = regulatorSettings(element);
  const warn = (code: string, wording: (ids: Text) => Text): void => context.notebook.warn(code, wording, id);
  const step = stepPercent / 100;
  const [sensed, tapped] = [side, tapSide].map((name) => windings[SIDES.indexOf(name)] ?? windings[1]);
  if (windings.length < 3 && (side === 'tertiary' || tapSide === 'tertiary')) {
    warn('regulator-no-tertiary', (ids) =>
      text(
        en`A regulator that names a tertiary where there is none (${ids}) takes the "to" winding instead.`,
        pt`Um regulador que indica um terciário inexistente (${ids}) usa o enrolamento "para".`,
      ),
    );
  }
  const { tap } = tapped;
  const startRatio = tap.ratio;
  const baseAt = (bus: string): number =>
    phaseVolts(context.kv(bus)) * (sensed.acrossPhases ? Math.sqrt(3) : 1);
  const remote = element.remoteBus === undefined ? undefined : remoteCoils(element, sensed, context);
  if (element.remoteBus !== undefined && !remote) {
    warn('regulator-no-remote', (ids) =>
      text(
        en`A regulator that cannot reach the phases of its remote bus (${ids}) holds its own winding instead.`,
        pt`Um regulador que não alcança as fases da barra remota (${ids}) regula o próprio enrolamento.`,
      ),
    );
  }

  /** How far the winding's voltage should rise, in volts; zero within the band. */
  const shortfall = (volts: ComplexVector): number => {
    const across = (ends: { from: number; to: number }) => voltsAcross(ends, volts);
    const phasors = (remote ?? sensed.coils).map(across);
    const place = watchedPlace(phasors, element.watches);
    const coil = sensed.coils[place];
    const headroom = (element.maxVoltagePu ?? Infinity) * baseAt(sensed.bus) - magnitude(across(coil));
    if (headroom < 0) return headroom;
    const drop = multiply(
      complex(element.dropROhm ?? 0, element.dropXOhm),
      terminalAmps(device, volts)[coil.terminal],
    );
    const held = remote
      ? magnitude(phasors[place]) / baseAt(element.remoteBus ?? '')
      : magnitude(add(phasors[place], drop)) / baseAt(sensed.bus);
    const errorPu = element.voltagePu - held;
    return Math.abs(errorPu) > bandPercent / 200 ? errorPu * baseAt(sensed.bus) : 0;
  };

  const move: Control['move'] = (volts) => {
    const needed = Math.round(shortfall(volts) / sensed.ratedVolts / step) * (tapped === sensed ? 1 : -1);
    if (needed === 0) return undefined;
    const steps = Math.min(stepsAtOnce, Math.max(1, Math.floor(SHARE_OF_THE_WAY * Math.abs(needed))));
    if (needed > 0 ? tap.ratio < maxTap - 1e-9 : tap.ratio > minTap + 1e-9) {
      return () => (tap.ratio = clamp(tap.ratio + Math.sign(needed) * steps * step, minTap, maxTap));
    }
    return undefined;
  };
  const rest: Control['rest'] = (volts) => {
    if (Math.abs(shortfall(volts)) < (step * sensed.ratedVolts) / 2) return;
    warn('regulator-at-limit', (ids) =>
      text(
        en`Out of band at the last step of the regulator: ${ids}.`,
        pt`Fora da banda no último degrau do regulador: ${ids}.`,
      ),
    );
  };
  return {
    control: { list: 'regulators', id, delaySeconds: element.delaySeconds ?? DELAY_SECONDS, move, rest, tap },
    reset: () => void (tap.ratio = startRatio),
    position: () => Math.round((tap.ratio - 1) / step) + 0,
  };
}

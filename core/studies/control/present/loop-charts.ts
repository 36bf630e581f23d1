import { both, en, pt, text, type Text } from '../../../language/text.ts';
import { complex, degreesOf, magnitude, type Complex } from '../../../numeric/complex.ts';
import type { Chart } from '../../../presentation/blocks.ts';
import { palette } from '../../../presentation/chart-style.ts';
import { withUnit } from '../../../presentation/terms.ts';
import { channelOf, turnOf } from '../space-vector.ts';
import { sensitivityOf } from '../stability/margins.ts';
import type { Locus, StepResponse } from '../stability/result.ts';
import { curveChart, pointsOf, type Axis, type Curve } from './curves.ts';
import { TIME } from './timeline.ts';

/** A Bode plot reaches this many orders to either side, just short of the window's first zero. */
const BODE_REACH = 0.95;
const NEAREST_OFFSET = 0.0009;
const NYQUIST_RANGE = { re: [-2, 2], im: [-1, 1] };

const decibels = (factor: number): number => 20 * Math.log10(Math.max(factor, 1e-6));
const valueAt = ({ re, im }: Locus, p: number): Complex => complex(re[p], im[p]);

function locusName(loci: readonly Locus[], locus: Locus): Text {
  const own = loci.filter(({ channel }) => channel === locus.channel);
  const name =
    own.length > 1
      ? text(`Mode ${own.indexOf(locus) + 1}`, `Modo ${own.indexOf(locus) + 1}`)
      : text('Loop', 'Malha');
  return locus.channel === 'zero' ? text(en`${name}, zero sequence`, pt`${name}, sequência zero`) : name;
}

/** A loop that acts on a phasor is not symmetric, so each locus gives one curve above its order and one below. */
function sideCurves(
  loci: readonly Locus[],
  order: number,
  frequencyHz: number,
  measure: (value: Complex) => number,
): Curve[] {
  const turn = turnOf(order) || 1;
  return loci
    .filter(({ channel }) => channel === channelOf(order))
    .flatMap((locus) =>
      [1, -1].map((side) => {
        const points = locus.orders.flatMap((signed, p) => {
          const offset = side * (turn * signed - order);
          const { re, im } = valueAt(locus, p);
          return offset > NEAREST_OFFSET && offset < BODE_REACH
            ? [[offset * frequencyHz, measure(complex(re, turn * im))]]
            : [];
        });
        const where = side > 0 ? text('above', 'acima') : text('below', 'abaixo');
        return { name: both`${locusName(loci, locus)}, ${where}`, points: points.sort(([a], [b]) => a - b) };
      }),
    );
}

/** Keeps a phase from jumping by a whole turn between neighbours. */
function unwrapped({ name, points }: Curve): Curve {
  let last = 0;
  return {
    name,
    points: points.map(([x, y]) => [x, (last = (y ?? 0) - 360 * Math.round(((y ?? 0) - last) / 360))]),
  };
}

/** Gain, phase and sensitivity against the distance from one order. */
export function bodeCharts(loci: readonly Locus[], order: number, frequencyHz: number): Chart[] {
  const x: Axis = {
    name: text(en`Distance from order ${order} (Hz)`, pt`Distância à ordem ${order} (Hz)`),
    logarithmic: true,
    min: 0.1,
    max: 100,
  };
  const curves = (measure: (value: Complex) => number): Curve[] =>
    sideCurves(loci, order, frequencyHz, measure);
  return [
    curveChart({
      title: text(en`Bode gain about order ${order}`, pt`Ganho de Bode em torno da ordem ${order}`),
      width: 'half',
      x,
      y: { name: text('Open-loop gain (dB)', 'Ganho em malha aberta (dB)'), min: -40 },
      curves: curves((value) => decibels(magnitude(value))),
      rules: [{ y: 0 }],
    }),
    curveChart({
      title: text(en`Bode phase about order ${order}`, pt`Fase de Bode em torno da ordem ${order}`),
      width: 'half',
      x,
      y: { name: text('Open-loop phase (°)', 'Fase em malha aberta (°)'), min: -270, max: 270, interval: 90 },
      curves: curves(degreesOf).map(unwrapped),
      rules: [
        { y: -180, look: 'limit' },
        { y: 180, look: 'limit' },
      ],
    }),
    curveChart({
      title: text(en`Sensitivity about order ${order}`, pt`Sensibilidade em torno da ordem ${order}`),
      caption: text(
        'Below 0 dB a disturbance is reduced; above, it is amplified.',
        'Abaixo de 0 dB a perturbação é reduzida; acima, amplificada.',
      ),
      width: 'half',
      x,
      y: { name: text('Sensitivity (dB)', 'Sensibilidade (dB)') },
      curves: curves((value) => decibels(sensitivityOf(value))),
      rules: [{ y: 0 }],
    }),
  ];
}

export function nyquistChart(loci: readonly Locus[]): Chart {
  const { re, im } = NYQUIST_RANGE;
  const chart = curveChart({
    title: text('Nyquist plot, all orders', 'Diagrama de Nyquist, todas as ordens'),
    caption: text(
      'The loop is stable while no curve circles the marked point, −1.',
      'A malha é estável enquanto nenhuma curva envolve o ponto marcado, −1.',
    ),
    width: 'half',
    x: { name: text('Real part', 'Parte real'), min: re[0], max: re[1] },
    y: { name: text('Imaginary part', 'Parte imaginária'), min: im[0], max: im[1] },
    curves: loci.map((locus) => ({ name: locusName(loci, locus), points: pointsOf(locus.re, locus.im) })),
    rules: [{ x: 0 }, { y: 0 }],
  });
  return {
    ...chart,
    option(style) {
      const { series = [], ...option } = chart.option(style);
      const critical = {
        type: 'scatter' as const,
        symbol: 'diamond',
        symbolSize: 11,
        color: palette(style.medium).bad,
        data: [[-1, 0]],
      };
      const dataZoom = [{ type: 'inside' as const, xAxisIndex: 0, filterMode: 'none' as const }];
      return { ...option, series: [...[series].flat(), critical], tooltip: { show: false }, dataZoom };
    },
  };
}

export function stepChart(
  { bus, seconds, shares }: StepResponse,
  orders: readonly number[],
  shown: readonly number[],
): Chart {
  return curveChart({
    title: text(en`Step response at bus ${bus}`, pt`Resposta ao degrau na barra ${bus}`),
    caption: text(
      'Simulated: the voltage after a harmonic current is switched on, over what it would be with no filter.',
      'Simulada: a tensão após ligar uma corrente harmônica, sobre a que haveria sem filtro.',
    ),
    width: 'half',
    x: { name: withUnit(TIME, 's'), min: 0 },
    y: { name: text('Share of the voltage left', 'Fração da tensão que resta'), min: 0 },
    curves: shown.map((order) => ({
      name: both`h${order}`,
      points: pointsOf(seconds, shares[orders.indexOf(order)]),
    })),
  });
}

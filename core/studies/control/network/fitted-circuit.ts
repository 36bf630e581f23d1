import { harmonicVoltages } from '../../../harmonics/flow.ts';
import type { State } from '../../../harmonics/state.ts';
import { en, pt, text } from '../../../language/text.ts';
import type { Circuit, Sequence } from '../../../network/device.ts';
import { leg, type Leg } from '../../../network/leg.ts';
import * as c from '../../../numeric/complex.ts';
import { highest, sumOf } from '../../../numeric/extremes.ts';
import { turnOf } from '../space-vector.ts';

/** A shunt smaller than this share of its branch's series admittance is rounding. */
const NEGLIGIBLE_SHARE = 1e-12;

/** The order of a sequence's network at which the buses are most distorted. */
export function dominantOrder(state: State, sequence: Sequence): number {
  const volts = harmonicVoltages(state);
  const { nodes } = state.network;
  const own = [...state.orders.keys()].filter(
    (k) => (turnOf(state.orders[k]) === 0) === (sequence === 'zero'),
  );
  const k = highest(own, (each) =>
    sumOf(nodes.keys(), (node) => (c.magnitude(c.entry(volts[each], node)) / nodes[node].baseVolts) ** 2),
  );
  return k === undefined ? 1 : state.orders[k];
}

/** A negative resistor or inductor, as in a mixed load that generates or leads, would grow without end in time. */
export function isPassive({ shunts, series }: Circuit): boolean {
  return [...shunts.flat(), ...(series ? [series.leg] : [])].every(
    ({ rOhm, xlOhm }) => rOhm >= 0 && xlOhm >= 0,
  );
}

const reactance = (ohms: number, order: number) =>
  ohms >= 0 ? { xlOhm: ohms / order } : { xcOhm: -ohms * order };

function inSeries(y: c.Complex, order: number): Leg {
  const { re, im } = c.invert(y);
  return leg({ rOhm: Math.max(0, re), ...reactance(im, order) });
}

function inParallel({ re, im }: c.Complex, order: number, least: number): Leg[] {
  return [
    ...(re > least ? [leg({ rOhm: 1 / re })] : []),
    ...(Math.abs(im) > least ? [leg(reactance(-1 / im, order))] : []),
  ];
}

/**
 * Skin effect, earth return, a long line and an impedance table have no fixed circuit. Such a device, or one
 * whose circuit is not passive, gets the one that has its admittance at one order.
 */
export function fittedCircuit(state: State, d: number, sequence: Sequence, order: number): Circuit {
  const { list, id, terminals, shiftDegrees: lag = 0 } = state.network.devices[d];
  state.network.notebook.assume(
    'fitted-circuit',
    (ids) =>
      text(
        en`Each element that is not a fixed, passive circuit (${ids}) is simulated as the one that comes nearest to it at the most distorting order.`,
        pt`Cada elemento que não é um circuito fixo e passivo (${ids}) é simulado pelo que mais se aproxima dele na ordem de maior distorção.`,
      ),
    id,
  );
  const y = c.complexVector(4);
  state.models[d].admittance?.(order, sequence, y);
  const [own, , mutual, far] = [0, 1, 2, 3].map((at) => c.entry(y, at));
  if (c.magnitude(mutual) === 0)
    return {
      shunts: [own, far]
        .slice(0, terminals.length)
        .map((each) => (each.re > 0 ? [inSeries(each, order)] : inParallel(each, order, 0))),
    };

  // A transformer has no shunt at its first terminal, and in zero sequence can only reverse the polarity.
  const ratio = list === 'transformers' ? c.magnitude(mutual) / c.magnitude(own) : 1;
  const reversed = list === 'transformers' && c.divide(mutual, own).re > 0;
  const shiftDegrees = sequence === 'zero' ? (reversed ? 180 : 0) : lag;
  const series = c.multiply(mutual, c.polar(-ratio, shiftDegrees));
  const least = NEGLIGIBLE_SHARE * c.magnitude(series);
  return {
    series: { leg: inSeries(series, order), ratio, shiftDegrees },
    shunts: [c.subtract(own, c.scale(series, ratio ** -2)), c.subtract(far, series)].map((each) =>
      inParallel(each, order, least),
    ),
  };
}

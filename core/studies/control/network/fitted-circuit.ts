import { harmonicVoltages } from '../../../harmonics/flow.ts';
import type { State } from '../../../harmonics/state.ts';
import { InputError } from '../../../language/faults.ts';
import { en, pt, text } from '../../../language/text.ts';
import type { Circuit, Sequence } from '../../../network/device.ts';
import { leg, type Leg } from '../../../network/leg.ts';
import * as c from '../../../numeric/complex.ts';
import { highest, sumOf } from '../../../numeric/extremes.ts';
import { turnOf } from '../clock.ts';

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
 * Skin effect, earth return, a long line and an impedance table have no fixed circuit. Such a device gets the
 * one that has its admittance at one order.
 */
export function fittedCircuit(state: State, d: number, sequence: Sequence, order: number): Circuit {
  const { list, id, terminals, shiftDegrees: lag = 0 } = state.network.devices[d];
  if (terminals.length > 2) {
    const message = text(
      en`"${id}" has no equivalent of resistors, inductors and capacitors, so it cannot be simulated in time.`,
      pt`"${id}" não tem equivalente em resistores, indutores e capacitores, e não pode ser simulado no tempo.`,
    );
    throw new InputError({ code: 'no-circuit', path: [list], message });
  }
  state.network.notebook.assume(
    'fitted-circuit',
    (ids) =>
      text(
        en`Each element whose parameters change with frequency (${ids}) is simulated as the fixed circuit that matches it at the most distorting order.`,
        pt`Cada elemento cujos parâmetros variam com a frequência (${ids}) é simulado pelo circuito fixo que coincide com ele na ordem de maior distorção.`,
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
        .map((each) => (c.magnitude(each) > 0 ? [inSeries(each, order)] : [])),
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

import type { Case } from '../../../case/schema.ts';
import type { FilterDesign } from '../../../elements/filter.ts';
import type { Device, HarmonicModel } from '../../../network/device.ts';
import type { Network } from '../../../network/network.ts';
import { seededRandom } from '../../../numeric/random.ts';
import { isFilter, type Shunt } from '../shunt.ts';
import { toleranceDefaults, type Tolerances } from './settings.ts';

export type Quantity = 'capacitance' | 'inductance' | 'resistance' | 'frequency' | 'source';

/** One drawn value: its departure from the nominal, in percent. `id` names the element, if there is one. */
export interface Deviation {
  quantity: Quantity;
  list?: string;
  id?: string;
  percent: number;
}

/** The same filter with the rating, tuning and quality that its parts give when each is off by a factor. */
export function asBuilt<Design extends FilterDesign>(
  design: Design,
  { capacitance, inductance, resistance }: Record<'capacitance' | 'inductance' | 'resistance', number>,
): Design {
  // Xc/Xl is n², or n² − 1 in a C-type, and n stays above 1 however far the parts stray.
  const offset = design.kind === 'c-type' ? 1 : 0;
  const squared = offset + (design.tunedOrder ** 2 - offset) / (capacitance * inductance);
  const tunedOrder = Math.max(1 + 1e-6, Math.sqrt(squared));
  const reactance = (inductance * tunedOrder) / design.tunedOrder;
  const damped = design.kind === 'high-pass' || design.kind === 'c-type';
  const quality = design.quality * (damped ? resistance / reactance : reactance / resistance);
  return { ...design, kvar: design.kvar * capacitance, tunedOrder, quality };
}

/** FNV-1a. */
function hashOf(words: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < words.length; at++) hash = Math.imul(hash ^ words.charCodeAt(at), 0x01000193);
  return hash;
}

/**
 * Draws each uncertain quantity uniformly within its tolerance. A quantity has a stream of its own, named by
 * the seed and its element, so every plan meets the same networks and a plan keeps its draws as a variant.
 */
export class Sampler {
  readonly samples: number;
  private readonly tolerances: Tolerances;
  private readonly streams = new Map<string, Float64Array>();

  constructor(tolerances: Tolerances) {
    this.tolerances = tolerances;
    this.samples = tolerances.samples ?? toleranceDefaults.samples;
  }

  frequencyFactor(sample: number): number {
    return this.factor(sample, 'frequency');
  }

  shunt<Element extends Shunt>(shunt: Element, sample: number): Element {
    if (!isFilter(shunt))
      return { ...shunt, kvar: shunt.kvar * this.factor(sample, 'capacitance', 'capacitors', shunt.id) };
    return asBuilt(shunt, {
      capacitance: this.factor(sample, 'capacitance', 'filters', shunt.id),
      inductance: this.factor(sample, 'inductance', 'filters', shunt.id),
      resistance: this.factor(sample, 'resistance', 'filters', shunt.id),
    });
  }

  case(source: Case, sample: number): Case {
    return {
      ...source,
      sources: source.sources.map((element) =>
        element.shortCircuitMva === undefined
          ? element
          : {
              ...element,
              shortCircuitMva: element.shortCircuitMva * this.factor(sample, 'source', 'sources', element.id),
            },
      ),
      capacitors: source.capacitors.map((element) => this.shunt(element, sample)),
      filters: source.filters.map((element) => this.shunt(element, sample)),
    };
  }

  /** Every draw of one sample that has any tolerance. */
  deviations(source: Case, sample: number): Deviation[] {
    const of = (list: string, elements: { id: string }[], ...quantities: Quantity[]) =>
      elements.flatMap(({ id }) => quantities.map((quantity) => ({ quantity, list, id })));
    const weak = source.sources.filter(({ shortCircuitMva }) => shortCircuitMva !== undefined);
    const drawn: Omit<Deviation, 'percent'>[] = [
      { quantity: 'frequency' },
      ...of('sources', weak, 'source'),
      ...of('capacitors', source.capacitors, 'capacitance'),
      ...of('filters', source.filters, 'capacitance', 'inductance', 'resistance'),
    ];
    return drawn
      .filter(({ quantity }) => this.percent(quantity) > 0)
      .map((draw) => ({
        ...draw,
        percent: 100 * (this.factor(sample, draw.quantity, draw.list, draw.id) - 1),
      }));
  }

  percent(quantity: Quantity): number {
    return this.tolerances[`${quantity}Percent`] ?? toleranceDefaults[`${quantity}Percent`];
  }

  private factor(sample: number, quantity: Quantity, list = '', id = ''): number {
    const name = `${quantity}/${list}/${id}`;
    let stream = this.streams.get(name);
    if (!stream) {
      const random = seededRandom(hashOf(`${this.tolerances.seed ?? 1}/${name}`));
      stream = Float64Array.from({ length: this.samples }, () => 2 * random.uniform() - 1);
      this.streams.set(name, stream);
    }
    return 1 + (stream[sample] * this.percent(quantity)) / 100;
  }
}

function shiftedModel(model: HarmonicModel, factor: number, isSource: boolean): HarmonicModel {
  const { admittance, inject } = model;
  const shifted: HarmonicModel = {
    ...model,
    admittance: admittance && ((order, sequence, y) => admittance(order * factor, sequence, y)),
  };
  if (!inject || !isSource) return shifted;
  // A source's background is a voltage, so its Norton current falls as its reactance grows.
  shifted.inject = (order, amps) => {
    inject(order, amps);
    for (let i = 0; i < amps.length; i++) amps[i] /= factor;
  };
  return shifted;
}

/** The network with every harmonic at `factor` times its frequency. The load flow is left as it is. */
export function offFrequency(network: Network, factor: number): Network {
  if (factor === 1) return network;
  const shifted = (device: Device): Device => ({
    ...device,
    harmonic: (volts) => shiftedModel(device.harmonic(volts), factor, device.list === 'sources'),
  });
  return {
    ...network,
    devices: network.devices.map(shifted),
    deviceOf(list, element) {
      const device = network.deviceOf(list, element);
      return device && shifted(device);
    },
  };
}

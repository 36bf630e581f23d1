import { parseCase } from '../core/case/parse.ts';
import { seededRandom } from '../core/numeric/random.ts';

/**
 * A solvable 13.8 kV feeder, as written. `ties` close loops; `transformers` hang 480 V buses on it, with the
 * given vector groups in turn; `generators` hold their voltage.
 */
export function randomDraft(seed, options = {}) {
  const {
    buses = 12,
    ties = 0,
    transformers = [],
    generators = 0,
    orders = [5, 7, 11, 13],
    idealSource = false,
  } = options;
  const random = seededRandom(seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const ids = Array.from({ length: buses }, (_, index) => `b${index}`);
  const line = (id, from, to) => ({
    id,
    from,
    to,
    rOhm: between(0.05, 0.5),
    xOhm: between(0.1, 0.7),
    bMicroSiemens: between(0, 30) / buses,
  });
  const draft = {
    format: 'sintonia-case/1',
    name: `Random feeder ${seed}`,
    frequencyHz: 60,
    buses: ids.map((id) => ({ id, kv: 13.8 })),
    sources: [
      {
        id: 'grid',
        bus: ids[0],
        voltagePu: 1.02,
        ...(idealSource ? {} : { shortCircuitMva: between(100, 300), xOverR: between(4, 12) }),
      },
    ],
    lines: ids
      .slice(1)
      .map((id, index) =>
        line(`l${index}`, ids[Math.max(0, index - random.below(Math.ceil(buses / 3)))], id),
      ),
    transformers: [],
    generators: [],
    loads: [],
    capacitors: [],
    spectra: [
      {
        id: 'drive',
        harmonics: orders.map((order) => ({
          order,
          percent: between(50, 120) / order,
          degrees: between(-180, 180),
        })),
      },
    ],
  };
  for (let tie = 0; tie < ties; tie++) {
    const from = random.below(buses);
    draft.lines.push(line(`tie${tie}`, ids[from], ids[(from + 1 + random.below(buses - 1)) % buses]));
  }
  transformers.forEach((vectorGroup, index) => {
    const id = `lv${index}`;
    draft.buses.push({ id, kv: 0.48 });
    draft.transformers.push({
      id: `t${index}`,
      from: ids[random.below(buses)],
      to: id,
      ratedKva: 2500,
      rPercent: 1,
      xPercent: between(4, 7),
      tap: between(0.97, 1.02),
      vectorGroup,
    });
  });
  for (let index = 0; index < generators; index++) {
    draft.generators.push({
      id: `g${index}`,
      bus: ids[buses - 1 - index],
      kw: between(200, 800),
      voltagePu: 1,
      ratedKva: 2000,
    });
  }
  const share = 1 / draft.buses.length;
  draft.buses.slice(1).forEach(({ id: bus }, index, all) => {
    const kw = between(1500, 4500) * share;
    const harmonicModel = ['parallel', 'series', 'cigre'][random.below(3)];
    draft.loads.push({ id: `load-${bus}`, bus, kw, kvar: kw * between(0.2, 0.6), harmonicModel });
    if (index === all.length - 1 || random.uniform() < 0.3)
      draft.loads.push({ id: `drive-${bus}`, bus, kw, kvar: 0.3 * kw, spectrum: 'drive' });
    if (random.uniform() < 0.25)
      draft.capacitors.push({ id: `bank-${bus}`, bus, kvar: between(2000, 6000) * share });
  });
  return draft;
}

export const randomCase = (seed, options) => parseCase(randomDraft(seed, options));

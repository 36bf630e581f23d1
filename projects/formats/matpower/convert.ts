import { CASE_FORMAT, type Case } from '../../../core/case/schema.ts';
import { baseOhms } from '../../../core/elements/bus.ts';
import type { Notebook } from '../../../core/language/notebook.ts';
import { en, pt, text } from '../../../core/language/text.ts';
import { DisjointSets } from '../../../core/numeric/disjoint-sets.ts';
import { busTypes } from './columns.ts';
import type { Tables } from './tables.ts';

const FREQUENCY_HZ = 60;
const UNKNOWN_KV = 138;

type Lists = Pick<
  Case,
  'buses' | 'sources' | 'generators' | 'lines' | 'transformers' | 'loads' | 'capacitors' | 'reactors'
>;

/** Drops the noise that converting to per unit and back leaves in the last digits. */
const tidy = (value: number): number => Number(value.toPrecision(12));
const service = (on: boolean) => (on ? {} : { inService: false });

/** Gives "1-2", then "1-2 (2)" for a parallel one. */
function uniqueNames(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  };
}

/** A bus without a base voltage takes that of a bus that lines join it to. */
function nominalKv({ buses, branches }: Tables, notebook: Notebook): (bus: number) => number {
  const indexOf = new Map(buses.map(({ id }, index) => [id, index]));
  const index = (bus: number): number => indexOf.get(bus) ?? 0;
  const levels = new DisjointSets(buses.length);
  for (const { from, to, tap } of branches) if (tap === 0) levels.join(index(from), index(to));
  const known = new Map(buses.filter(({ kv }) => kv > 0).map(({ id, kv }) => [levels.root(index(id)), kv]));
  for (const { id } of buses.filter(({ kv }) => kv <= 0)) {
    notebook.warn(
      'matpower-base-kv',
      (ids) =>
        text(
          en`The file leaves the base kV at 0 (bus ${ids}), so a neighbour's is assumed, or else ${UNKNOWN_KV} kV. Per-unit results hold, but volts, amps, ohms and the class of limits rest on that guess. Fill in BASE_KV and import again.`,
          pt`O arquivo traz kV de base nulo (barra ${ids}); adotou-se o de uma vizinha, ou senão ${UNKNOWN_KV} kV. Os resultados em pu valem, mas volts, ampères, ohms e a classe de limites dependem dessa suposição. Preencha BASE_KV e importe de novo.`,
        ),
      String(id),
    );
  }
  return (bus) =>
    buses[index(bus)].kv > 0 ? buses[index(bus)].kv : (known.get(levels.root(index(bus))) ?? UNKNOWN_KV);
}

function addShunt(lists: Lists, id: string, bus: number, mvar: number, on = true): void {
  if (mvar !== 0)
    lists[mvar > 0 ? 'capacitors' : 'reactors'].push({
      id,
      bus: String(bus),
      kvar: tidy(1000 * Math.abs(mvar)),
      ...service(on),
    });
}

function addBuses(lists: Lists, { buses }: Tables, kvOf: (bus: number) => number): void {
  for (const { id, type, mw, mvar, shuntMw, shuntMvar } of buses) {
    const bus = String(id);
    lists.buses.push({ id: bus, kv: kvOf(id), ...service(type !== busTypes.isolated) });
    if (mw !== 0 || mvar !== 0)
      lists.loads.push({ id: `load-${bus}`, bus, kw: tidy(1000 * mw), kvar: tidy(1000 * mvar) });
    if (shuntMw !== 0)
      lists.loads.push({
        id: `shunt-${bus}`,
        bus,
        kw: tidy(1000 * shuntMw),
        kvar: 0,
        voltageModel: 'impedance',
      });
    addShunt(lists, `shunt-${bus}`, id, shuntMvar);
  }
}

function addMachines(lists: Lists, { buses, generators }: Tables, notebook: Notebook): void {
  const typeOf = new Map(buses.map(({ id, type }) => [id, type]));
  // As in MATPOWER, the last generator in service on a bus sets its voltage.
  const setPoints = new Map(generators.filter(({ status }) => status > 0).map(({ bus, pu }) => [bus, pu]));
  for (const { id, pu, degrees } of buses.filter(({ type }) => type === busTypes.slack)) {
    lists.sources.push({
      id: `grid-${id}`,
      bus: String(id),
      voltagePu: setPoints.get(id) ?? pu,
      ...(degrees === 0 ? {} : { degrees }),
    });
  }
  const nameOf = uniqueNames();
  for (const { bus, mw, mvar, pu, mva, status } of generators.filter(
    (row) => typeOf.get(row.bus) !== busTypes.slack,
  )) {
    const id = nameOf(`generator-${bus}`);
    const rating = Math.max(mva, Math.hypot(mw, mvar));
    lists.generators.push({
      id,
      bus: String(bus),
      kw: tidy(1000 * mw),
      ...(typeOf.get(bus) === busTypes.generator
        ? { voltagePu: setPoints.get(bus) ?? pu }
        : { kvar: tidy(1000 * mvar) }),
      ...(rating > 0 ? { ratedKva: Math.ceil(1000 * rating) } : {}),
      ...service(status > 0),
    });
    notebook.assume(
      'matpower-generators',
      (ids) =>
        text(
          en`Each generator (${ids}) is rated at its MVA base, or at its output where that is larger. Its reactive limits are not enforced, as in MATPOWER's default load flow.`,
          pt`Cada gerador (${ids}) tem como potência nominal sua base em MVA, ou sua geração se esta for maior. Os limites de reativo não são impostos, como no fluxo de carga padrão do MATPOWER.`,
        ),
      id,
    );
  }
}

function addBranches(
  lists: Lists,
  { branches, baseMva }: Tables,
  kvOf: (bus: number) => number,
  notebook: Notebook,
): void {
  const nameOf = uniqueNames();
  for (const { from, to, r: given, x, b, mva, tap, degrees, status } of branches) {
    const id = nameOf(`${from}-${to}`);
    const ends = { id, from: String(from), to: String(to) };
    const on = status > 0;
    const r = Math.max(0, given);
    if (given < 0) {
      notebook.warn(
        'matpower-negative-resistance',
        (ids) =>
          text(
            en`A negative resistance (branch ${ids}) has no meaning at harmonics. It is set to 0, so losses differ from MATPOWER's.`,
            pt`Resistência negativa (ramo ${ids}) não tem sentido nas harmônicas. Ela foi zerada, e as perdas diferem das do MATPOWER.`,
          ),
        id,
      );
    }
    const isLine = tap === 0 && degrees === 0 && kvOf(from) === kvOf(to);
    if (isLine) {
      const ohms = baseOhms(kvOf(to), 1000 * baseMva);
      lists.lines.push({
        ...ends,
        rOhm: tidy(r * ohms),
        xOhm: tidy(x * ohms),
        ...(b > 0 ? { bMicroSiemens: tidy((1e6 * b) / ohms) } : {}),
        ...service(on),
      });
    } else {
      const ratedMva = mva > 0 ? mva : baseMva;
      const percent = (100 * ratedMva) / baseMva;
      lists.transformers.push({
        ...ends,
        ratedKva: tidy(1000 * ratedMva),
        rPercent: tidy(r * percent),
        xPercent: tidy(x * percent),
        ...(tap === 0 || tap === 1 ? {} : { tap }),
        ...(degrees === 0 ? {} : { shiftDegrees: degrees }),
        ...service(on),
      });
      notebook.assume(
        'matpower-transformers',
        (ids) =>
          text(
            en`Each branch that has a tap or joins two voltages (${ids}) is taken as a transformer rated at RATE_A, or at the system's base where that is 0.`,
            pt`Cada ramo que tem tape ou liga duas tensões (${ids}) foi tomado como transformador com potência RATE_A, ou a base do sistema se esta for 0.`,
          ),
        id,
      );
    }
    if (isLine && b >= 0) continue;
    addShunt(lists, `${id} at ${from}`, from, (b * baseMva) / 2 / (tap || 1) ** 2, on);
    addShunt(lists, `${id} at ${to}`, to, (b * baseMva) / 2, on);
  }
}

export function convertTables(tables: Tables, name: string, notebook: Notebook): Record<string, unknown> {
  const lists: Lists = {
    buses: [],
    sources: [],
    generators: [],
    lines: [],
    transformers: [],
    loads: [],
    capacitors: [],
    reactors: [],
  };
  notebook.assume('matpower-frequency', () =>
    text(
      en`MATPOWER files give no frequency; ${FREQUENCY_HZ} Hz is assumed.`,
      pt`Arquivos do MATPOWER não informam a frequência; adotou-se ${FREQUENCY_HZ} Hz.`,
    ),
  );
  notebook.assume('matpower-harmonic-data', () =>
    text(
      'MATPOWER files give no source impedance, winding connections, zero-sequence data, machine reactances or spectra. The slack bus is imported as an ideal source, transformers as grounded wye-wye, zero sequence as equal to positive, and every load as linear.',
      'Arquivos do MATPOWER não trazem impedância da fonte, ligações dos enrolamentos, dados de sequência zero, reatâncias de máquinas nem espectros. A barra de referência foi importada como fonte ideal, os transformadores como estrela-estrela aterrada, a sequência zero igual à positiva, e todas as cargas como lineares.',
    ),
  );
  const kvOf = nominalKv(tables, notebook);
  addBuses(lists, tables, kvOf);
  addMachines(lists, tables, notebook);
  addBranches(lists, tables, kvOf, notebook);
  const filled = Object.entries(lists).filter(([, elements]) => elements.length > 0);
  return { format: CASE_FORMAT, name, frequencyHz: FREQUENCY_HZ, ...Object.fromEntries(filled) };
}

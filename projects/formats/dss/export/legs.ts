import { en, pt, text } from '../../../../core/language/text.ts';
import type { ShuntBranch } from '../../../../core/network/device.ts';
import { legAdmittance, type Leg } from '../../../../core/network/leg.ts';
import { add, ZERO } from '../../../../core/numeric/complex.ts';
import { OPEN_PER_UNIT } from '../stand-ins.ts';
import { comment, type Properties, type ScriptWriter } from './script-writer.ts';

/** Like branches between two terminals, and the kV across each for which a capacitor is rated. */
export interface Span {
  bus1: string;
  bus2: string;
  phases: number;
  branchKv: number;
}

/** OpenDSS takes the kV of a wye of two or three phases as line to line, and any other as that of a branch. */
export const ratedKv = (branchKv: number, phases: number, delta = false): number =>
  !delta && (phases === 2 || phases === 3) ? branchKv * Math.sqrt(3) : branchKv;

/** OpenDSS would give a tuning reactor without resistance one of its own choosing. */
const LEAST_OHMS = 1e-9;

function writeCapacitor(
  writer: ScriptWriter,
  id: string,
  { bus1, bus2, phases, branchKv }: Span,
  { xcOhm, xlOhm, rOhm }: Pick<Leg, 'xcOhm' | 'xlOhm' | 'rOhm'>,
): void {
  const rating = { kv: ratedKv(branchKv, phases), kvar: (1000 * phases * branchKv ** 2) / xcOhm };
  const tuning = { R: xlOhm === 0 ? rOhm || undefined : rOhm || LEAST_OHMS, XL: xlOhm || undefined };
  writer.add('Capacitor', id, {
    phases,
    bus1,
    bus2: /^[^.]*(\.0)+$/.test(bus2) ? undefined : bus2,
    ...rating,
    ...tuning,
  });
}

/** Writes one leg in each branch. */
export function writeLeg(writer: ScriptWriter, id: string, span: Span, path: Leg): void {
  const { phases, bus1, bus2 } = span;
  const { rOhm, xlOhm, xcOhm, innerXcOhm, dampingOhm } = path;
  if (xcOhm === 0)
    return void writer.add('Reactor', id, { phases, bus1, bus2, R: rOhm, X: xlOhm, Rp: dampingOhm });
  if (dampingOhm === undefined) return writeCapacitor(writer, id, span, path);
  const inner = writer.freshName('bus', `${id}_inner`);
  writeCapacitor(writer, id, { ...span, bus2: inner }, { xcOhm, xlOhm: 0, rOhm: 0 });
  const rest = { phases, bus1: inner, bus2 };
  if (innerXcOhm === 0) writer.add('Reactor', id, { ...rest, R: rOhm, X: xlOhm, Rp: dampingOhm });
  else {
    writeCapacitor(writer, `${id}_tuning`, { ...span, ...rest }, { xcOhm: innerXcOhm, xlOhm, rOhm });
    writer.add('Reactor', `${id}_damping`, { ...rest, R: dampingOhm, X: 0 });
  }
}

const isNear = (a = 0, b = 0): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(a);

function areAlike(a: readonly Leg[], b: readonly Leg[]): boolean {
  return (
    a.length === b.length &&
    a.every(
      (path, n) =>
        isNear(path.rOhm, b[n].rOhm) && isNear(path.xlOhm, b[n].xlOhm) && isNear(path.xcOhm, b[n].xcOhm),
    )
  );
}

/** All the branches as one object where they are alike, or else one object for each. */
export function objectsOf<Branch extends ShuntBranch>(
  id: string,
  branches: Branch[],
): { id: string; branches: Branch[] }[] {
  if (branches.every(({ legs }) => areAlike(legs, branches[0].legs)))
    return branches.length > 0 ? [{ id, branches }] : [];
  return branches.map((branch, place) => ({ id: `${id}_${place + 1}`, branches: [branch] }));
}

export function spanOf(writer: ScriptWriter, branches: readonly ShuntBranch[], branchKv: number): Span {
  const [from, to] = [branches.map((branch) => branch.from), branches.map((branch) => branch.to)];
  return {
    bus1: writer.terminalOf(from),
    bus2: writer.terminalOf(to, from[0]),
    phases: branches.length,
    branchKv,
  };
}

/** The connection of a load or a generator on these branches. */
export function connectionOf(
  writer: ScriptWriter,
  branches: readonly Pick<ShuntBranch, 'from' | 'to'>[],
  branchKv: number,
) {
  const phases = branches.length;
  const delta = phases === 3 && branches[0].to === branches[1].from;
  const nodes = [
    ...branches.map(({ from }) => from),
    ...(delta || branches[0].to < 0 ? [] : [branches[0].to]),
  ];
  return {
    phases,
    bus1: writer.terminalOf(nodes),
    conn: delta ? 'delta' : undefined,
    kv: ratedKv(branchKv, phases, delta),
  };
}

/** A load with these has no admittance at harmonics. */
export const OPEN_LOAD: Properties = { '%SeriesRL': 100, puXharm: OPEN_PER_UNIT };

/** Legs that count only at harmonics. A constant impedance, itself open at harmonics, undoes them in the load flow. */
export function writeHarmonicLegs(
  writer: ScriptWriter,
  id: string,
  branches: readonly ShuntBranch[],
  branchKv: number,
): void {
  const [{ legs }] = branches;
  if (legs.length === 0) return;
  writer.lines.push(comment(`${id} at harmonics, and a load that cancels it at the fundamental`));
  for (const path of legs) writeLeg(writer, `${id}_harmonic`, spanOf(writer, branches, branchKv), path);
  const { re, im } = legs.reduce((sum, path) => add(sum, legAdmittance(path, 1)), ZERO);
  const kva = 1000 * branches.length * branchKv ** 2;
  writer.add('Load', `${id}_cancel`, {
    ...connectionOf(writer, branches, branchKv),
    kW: -re * kva,
    kvar: im * kva,
    model: 2,
    spectrum: 'linear',
    ...OPEN_LOAD,
  });
  writer.notebook.assume(
    'harmonic-stand-in',
    (ids) =>
      text(
        en`OpenDSS has no harmonic model like that of ${ids}. It is written as separate components, sized for this operating point, with a load that cancels them at the fundamental.`,
        pt`O OpenDSS não tem modelo harmônico como o de ${ids}. Ele foi escrito como componentes separados, calculados para este ponto de operação, com uma carga que os cancela na fundamental.`,
      ),
    id,
  );
}

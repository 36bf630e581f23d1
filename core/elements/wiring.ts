import { en, pt, text, type Text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { GROUND, type Draw, type HarmonicModel, type Stamp } from '../network/device.ts';
import { addPackedAdmittance, packLegs, type Leg, type PackedLegs } from '../network/leg.ts';
import { addToEntry, complexVector, scale, type Complex, type ComplexVector } from '../numeric/complex.ts';
import { addBetween } from '../numeric/small-matrix.ts';
import type { End } from '../three-phase/conductors.ts';
import { phaseVolts } from './bus.ts';
import type { Connection, FieldFault } from './element.ts';

/** An element of one bus. */
export interface Shunt {
  bus: string;
  connection?: Connection;
  phases?: number[];
  neutral?: number;
}

export const isGrounded = (connection: Connection): boolean =>
  (connection ?? 'grounded-wye') === 'grounded-wye';

export const shuntEnds = ({ bus, phases = [], neutral = 0 }: Shunt): End[] => [
  { bus, conductors: [...phases, neutral] },
];

export function checkWiring({ connection, phases, neutral = 0 }: Shunt): FieldFault[] {
  if (phases === undefined && neutral === 0) return [];
  const fault = (field: string, english: string, portuguese: string): FieldFault[] => [
    { field, code: 'invalid-wiring', message: text(english, portuguese) },
  ];
  const conductors = [...(phases ?? [1, 2, 3]), neutral];
  if (conductors.some((conductor, t) => conductors.indexOf(conductor) < t)) {
    return fault('phases', 'a conductor is used twice.', 'um condutor é usado duas vezes.');
  }
  if (isGrounded(connection)) return [];
  if (neutral !== 0) {
    return fault(
      'neutral',
      'only a grounded wye returns to a neutral.',
      'só a estrela aterrada retorna a um neutro.',
    );
  }
  return phases?.length === 1
    ? fault(
        'phases',
        'a delta or an ungrounded wye needs two or three phases.',
        'um triângulo ou uma estrela isolada exige duas ou três fases.',
      )
    : [];
}

const tooFewPhases = (ids: Text): Text =>
  text(
    en`The bus of ${ids} has too few phases for that connection. On one phase it is connected to the ground, and on none it does nothing. Give its phases.`,
    pt`A barra de ${ids} tem fases de menos para essa ligação. Com uma fase, liga-se à terra; sem nenhuma, não atua. Informe suas fases.`,
  );

const scratch = complexVector(1);

/**
 * How the like branches of an element hang on its bus. A balanced network sees one branch, the star equivalent.
 * In a three-phase network an ungrounded wye is solved as its equivalent delta.
 */
export class Wiring {
  readonly terminals: number[];
  /** The conductor of each phase terminal. The neutral's terminal, if any, follows them. */
  readonly phases: readonly number[];
  /** The terminals at the two ends of each branch, or GROUND. */
  readonly ends: [number, number][];
  /** How many real branches share the element's power. */
  readonly shares: number;
  readonly acrossPhases: boolean;
  private readonly balanced: boolean;
  private readonly blocksZeroSequence: boolean;

  constructor({ id, bus, connection, phases, neutral = 0 }: Shunt & { id: string }, context: BuildContext) {
    const present = phases ?? context.phasesOf(bus);
    if (context.threePhase && present.length < (isGrounded(connection) ? 1 : 2))
      context.notebook.warn('too-few-phases', tooFewPhases, id);
    this.balanced = !context.threePhase;
    this.phases = this.balanced ? [1] : present;
    this.terminals = this.phases.map((phase) => context.node(bus, phase));
    const count = this.terminals.length;
    this.blocksZeroSequence = this.balanced && !isGrounded(connection);
    this.acrossPhases = count > 1 && !isGrounded(connection);
    const star = neutral === 0 ? GROUND : this.terminals.push(context.node(bus, neutral)) - 1;
    this.ends = this.phases.map((_, t) => [t, this.acrossPhases ? (t + 1) % count : star]);
    if (this.acrossPhases && count === 2) this.ends.pop();
    this.shares = this.balanced ? 3 : this.ends.length;
  }

  get isClosedDelta(): boolean {
    return this.acrossPhases && this.ends.length === 3;
  }

  /** Across one branch, where `kv` is line to line. */
  volts(kv: number): number {
    return this.acrossPhases ? 1000 * kv : phaseVolts(kv);
  }

  /** Of one branch, when the whole element takes `kva` at `kv`. */
  ohms(kv: number, kva: number): number {
    return (this.volts(kv) ** 2 * this.shares) / (1000 * kva);
  }

  /** One draw for each branch, which together take `kw` and `kvar` at `kv`. */
  draws(
    kw: number,
    kvar: number,
    kv: number,
    { scale: law, steepness, holds }: Pick<Draw, 'scale' | 'steepness' | 'holds'> = {},
  ): Draw[] {
    const [watts, vars] = [(1000 * kw) / this.shares, (1000 * kvar) / this.shares];
    const ratedVolts = this.volts(kv);
    return this.ends.map(([from, to]) => ({
      from: this.terminals[from],
      to: this.terminals[to] ?? GROUND,
      watts,
      vars,
      ratedVolts,
      scale: law,
      steepness,
      holds,
    }));
  }

  /** `addAdmittance` adds that of a branch to the first entry of `y`. */
  stamp(addAdmittance: (order: number, y: ComplexVector, branch: number) => void): Stamp {
    const { ends, blocksZeroSequence } = this;
    const size = this.terminals.length;
    if (size === 1) {
      return (order, sequence, y) =>
        blocksZeroSequence && sequence === 'zero' ? undefined : addAdmittance(order, y, 0);
    }
    return (order, _, y) => {
      for (let branch = 0; branch < ends.length; branch++) {
        scratch[0] = scratch[1] = 0;
        addAdmittance(order, scratch, branch);
        addBetween(y, size, ends[branch][0], ends[branch][1], scratch[0], scratch[1]);
      }
    };
  }

  /** Legs in parallel in each branch. */
  model(legsOf: (branch: number) => Leg[]): HarmonicModel {
    const legs = this.ends.map((_, branch) => legsOf(branch));
    const admittance = legs.some((paths) => paths.length > 0) ? this.legStamp(legs.map(packLegs)) : undefined;
    if (!this.balanced) return { admittance, branches: this.branches(legsOf) };
    return {
      admittance,
      circuit: { shunts: legs },
      zeroCircuit: this.blocksZeroSequence ? { shunts: [[]] } : undefined,
    };
  }

  private legStamp(legs: PackedLegs[]): Stamp {
    return this.stamp((order, y, branch) => addPackedAdmittance(legs[branch], order, y));
  }

  private branches(legsOf: (branch: number) => Leg[]): HarmonicModel['branches'] {
    return () =>
      this.ends.map(([from, to], branch) => ({
        from: this.terminals[from],
        to: this.terminals[to] ?? GROUND,
        legs: legsOf(branch),
      }));
  }

  /** Adds a source in one branch, which drives `amps` into the branch's first terminal. */
  drive(branch: number, amps: Complex, sequence: string, into: ComplexVector): void {
    if (this.blocksZeroSequence && sequence === 'zero') return;
    const [from, to] = this.ends[branch];
    addToEntry(into, from, amps);
    if (to !== GROUND) addToEntry(into, to, scale(amps, -1));
  }
}

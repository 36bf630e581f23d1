/** A branch with one inductor or one capacitor, and no transformer. */
export interface FirstOrder {
  /** Offsets into a vector of node values; no `to` for the ground. */
  from: number;
  to: number | undefined;
  siemens: number;
  /** Rc for a capacitor, and −Rl for an inductor. */
  ohms: number;
  /** α and β of its remembered voltage. */
  memory: [number, number];
}

/** The share of its remembered current that a branch keeps from one step to the next. */
export const keptShare = ({ siemens, ohms }: Pick<FirstOrder, 'siemens' | 'ohms'>): number =>
  Math.sign(ohms) - 2 * ohms * siemens;

/**
 * Most of a network is such branches, and between switchings each needs only the recurrence of its remembered
 * current, J′ = a·v + b·J. That takes a third of the work of a whole leg.
 */
export class FirstOrderBranches {
  /** Those to ground first. */
  private readonly branches: FirstOrder[];
  private readonly shunts: number;
  private readonly froms: Int32Array;
  private readonly tos: Int32Array;
  /** For each branch: a, b, and α and β of J. */
  private readonly values: Float64Array;

  constructor(branches: readonly FirstOrder[]) {
    const shunts = branches.filter(({ to }) => to === undefined);
    this.branches = [...shunts, ...branches.filter(({ to }) => to !== undefined)];
    this.shunts = shunts.length;
    this.froms = Int32Array.from(this.branches, ({ from }) => from);
    this.tos = Int32Array.from(this.branches, ({ to }) => to ?? 0);
    this.values = Float64Array.from(
      this.branches.flatMap(({ siemens, ohms, memory }) => [
        2 * ohms * siemens ** 2,
        keptShare({ siemens, ohms }),
        ...memory.map((volts) => siemens * volts),
      ]),
    );
  }

  /** Renews each J under the solved voltages, and adds it to the nodes' currents for the next step. */
  remember(volts: Float64Array, nextAmps: Float64Array): void {
    const { values, froms, tos, shunts } = this;
    for (let k = 0, at = 0; k < shunts; k++, at += 4) {
      const from = froms[k];
      const a = values[at];
      const b = values[at + 1];
      const alpha = a * volts[from] + b * values[at + 2];
      const beta = a * volts[from + 1] + b * values[at + 3];
      nextAmps[from] += values[at + 2] = alpha;
      nextAmps[from + 1] += values[at + 3] = beta;
    }
    for (let k = shunts, at = 4 * shunts; k < froms.length; k++, at += 4) {
      const from = froms[k];
      const to = tos[k];
      const a = values[at];
      const b = values[at + 1];
      const alpha = a * (volts[from] - volts[to]) + b * values[at + 2];
      const beta = a * (volts[from + 1] - volts[to + 1]) + b * values[at + 3];
      nextAmps[from] += values[at + 2] = alpha;
      nextAmps[from + 1] += values[at + 3] = beta;
      nextAmps[to] -= alpha;
      nextAmps[to + 1] -= beta;
    }
  }

  /** Each branch's memory now, and its current in the last step, found by undoing that step under its `volts`. */
  states(volts: Float64Array): Map<FirstOrder, { memory: number[]; amps: number[] }> {
    return new Map(
      this.branches.map((branch, k) => {
        const { from, to, siemens } = branch;
        const [a, b, ...remembered] = this.values.subarray(4 * k, 4 * k + 4);
        const amps = remembered.map((next, part) => {
          const across = volts[from + part] - (to === undefined ? 0 : volts[to + part]);
          return siemens * across - (next - a * across) / b;
        });
        return [branch, { memory: remembered.map((each) => each / siemens), amps }];
      }),
    );
  }
}

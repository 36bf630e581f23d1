import { complexVector, entry } from '../../../numeric/complex.ts';
import { sizeAt } from '../../../numeric/vectors.ts';
import { capacitorDuty, deltaLegAmps } from '../../../standards/capacitor-duty.ts';
import { dutyReadings, shareOfLimit } from '../../../standards/compliance.ts';
import { isPhaseConductor } from '../../../three-phase/conductors.ts';
import type { PartRatings } from '../economics.ts';
import { partPowers, type OrderAmps } from '../part-duty.ts';
import { branchesPerTerminal, legOf, type Shunt } from '../shunt.ts';
import { terminalAmps, type DeviceImage } from './device-image.ts';
import type { ScenarioSolver } from './scenario-solver.ts';
import type { Tally } from './voltage-judge.ts';

const amps = complexVector(1);
const nextAmps = complexVector(1);

/** Also one whose control has switched it off, since a plan may switch it on again. */
export const isBank = ({ network, state }: ScenarioSolver, d: number): boolean =>
  state.models[d].capacitor !== undefined || ['capacitors', 'filters'].includes(network.devices[d].list);

/** The duty of capacitors and filters in the plan last solved. */
export class BankMeter {
  private readonly solver: ScenarioSolver;
  private readonly existing: number[];
  private readonly currents: OrderAmps[];

  constructor(solver: ScenarioSolver) {
    this.solver = solver;
    this.existing = [...solver.state.models.keys()].filter((d) => isBank(solver, d));
    this.currents = solver.orders.map((order) => ({ order, amps: 0 }));
  }

  /** Every capacitor, old or new, against IEEE 18. */
  judge(tally: Tally): void {
    for (const d of this.existing) tally.record(this.dutyShare(this.solver.deviceImage(d)));
    for (const image of this.solver.added) if (image) tally.record(this.dutyShare(image));
  }

  /** Raises the ratings of a shunt to what this scenario asks of it. */
  rate(shunt: Shunt, image: DeviceImage, ratings: PartRatings): void {
    const path = legOf(shunt, image.model.capacitor?.xcOhm ?? NaN);
    const { terminals } = image.device;
    let [vars, watts] = [0, 0];
    for (let t = 0; t < terminals.length; t++) {
      if (terminals[t] < 0) continue;
      const powers = partPowers(path, this.read(image, t));
      vars += powers.reactorVars;
      watts += powers.resistorWatts;
    }
    const kilo = branchesPerTerminal(shunt, terminals.length, this.solver.network.phasesPerNode === 3) / 1000;
    ratings.reactorKvar = Math.max(ratings.reactorKvar, kilo * vars);
    ratings.resistorKw = Math.max(ratings.resistorKw, kilo * watts);
  }

  private dutyShare(image: DeviceImage): number {
    const { terminals, fromTerminals = terminals.length } = image.device;
    const { capacitor } = image.model;
    let share = 0;
    for (let t = 0; capacitor && t < fromTerminals; t++) {
      if (terminals[t] < 0 || !isPhaseConductor(this.solver.network.nodes[terminals[t]].phase ?? 1)) continue;
      for (const reading of dutyReadings(capacitorDuty(this.read(image, t), capacitor)))
        share = Math.max(share, shareOfLimit(reading));
    }
    return share;
  }

  /** The current into a terminal; in a delta, that of the leg from it to the next. */
  private read(image: DeviceImage, terminal: number): OrderAmps[] {
    const { currents, solver } = this;
    const inDelta = image.model.capacitor?.inDelta;
    for (let k = 0; k < currents.length; k++) {
      terminalAmps(image, terminal, k, solver.volts[k], amps);
      if (inDelta) terminalAmps(image, (terminal + 1) % 3, k, solver.volts[k], nextAmps);
      currents[k].amps = inDelta ? deltaLegAmps(entry(amps, 0), entry(nextAmps, 0)) : sizeAt(amps, 0);
    }
    return currents;
  }
}

import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import { isPhaseConductor } from '../../../three-phase/conductors.ts';
import { supplyDevices } from '../../harmonics/pcc.ts';
import type { PccSettings } from '../../harmonics/settings.ts';
import type { OrderAmps } from '../part-duty.ts';
import { terminalAmps, type DeviceImage } from './device-image.ts';
import type { ScenarioSolver } from './scenario-solver.ts';

const amps = complexVector(1);

/** The current that the supply delivers at the PCC, or without one at the sources. */
export class SupplyMeter {
  /** After `read`: the current of each metered phase at each order, the fundamental first. */
  readonly currents: OrderAmps[][];
  /** After `read`: the displacement factor, or NaN where no power flows. */
  powerFactor = NaN;
  private readonly solver: ScenarioSolver;
  private readonly nodes: number[];
  /** An ideal source tells no current, so there the meter adds up what everything else takes. */
  private readonly byRemainder: boolean;
  private readonly devices: number[];
  private readonly phasors: ComplexVector;

  constructor(solver: ScenarioSolver, pcc: PccSettings | undefined) {
    const { network, orders } = solver;
    const { devices } = network;
    const all = [...devices.keys()];
    const supply = pcc ? supplyDevices(network, pcc) : all.filter((d) => devices[d].list === 'sources');
    const nodes = pcc ? network.nodesOf(pcc.bus) : supply.flatMap((d) => devices[d].terminals);
    this.solver = solver;
    this.nodes = [...new Set(nodes)].filter(
      (node) => node >= 0 && isPhaseConductor(network.nodes[node].phase ?? 1),
    );
    this.byRemainder = supply.some((d) => devices[d].heldVolts);
    this.devices = this.byRemainder
      ? all.filter(
          (d) => !supply.includes(d) && devices[d].terminals.some((node) => this.nodes.includes(node)),
        )
      : supply;
    this.currents = this.nodes.map(() => orders.map((order) => ({ order, amps: 0 })));
    this.phasors = complexVector(this.nodes.length * orders.length);
  }

  read(): void {
    const { solver, nodes, phasors } = this;
    const [volts] = solver.volts;
    phasors.fill(0);
    for (const d of this.devices) this.gather(solver.deviceImage(d));
    if (this.byRemainder) for (const image of solver.added) if (image) this.gather(image);
    let [watts, vars] = [0, 0];
    nodes.forEach((node, n) => {
      this.currents[n].forEach((current, k) => {
        const at = 2 * (k * nodes.length + n);
        current.amps = Math.sqrt(phasors[at] ** 2 + phasors[at + 1] ** 2);
      });
      watts += volts[2 * node] * phasors[2 * n] + volts[2 * node + 1] * phasors[2 * n + 1];
      vars += volts[2 * node + 1] * phasors[2 * n] - volts[2 * node] * phasors[2 * n + 1];
    });
    this.powerFactor = Math.abs(watts) / Math.sqrt(watts * watts + vars * vars);
  }

  /** Only magnitudes and a ratio are read, so the sign of the sum does not matter. */
  private gather(image: DeviceImage): void {
    const { solver, nodes, phasors } = this;
    image.device.terminals.forEach((node, t) => {
      const n = nodes.indexOf(node);
      for (let k = solver.solvesLoadFlow ? 0 : 1; n >= 0 && k < solver.orders.length; k++) {
        terminalAmps(image, t, k, solver.volts[k], amps);
        phasors[2 * (k * nodes.length + n)] += amps[0];
        phasors[2 * (k * nodes.length + n) + 1] += amps[1];
      }
    });
  }
}

import { distortionOf, harmonicLossFactor } from '../../harmonics/distortion.ts';
import type { HarmonicFlow } from '../../harmonics/flow.ts';
import type { NetworkNode } from '../../network/network.ts';
import {
  complex,
  degreesOf,
  entry,
  magnitude,
  scale,
  type Complex,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { capacitorDuty, deltaLegAmps } from '../../standards/capacitor-duty.ts';
import { isPhaseConductor } from '../../three-phase/conductors.ts';
import type {
  BankResult,
  BranchResult,
  BusResult,
  CurrentHarmonic,
  ElementFlow,
  Flow,
  ScenarioResult,
  ScenarioSummary,
} from './result.ts';
import { neutralCurrents, unbalanceOf } from './unbalance.ts';

/** Below this a current is rounding noise, and nothing is divided by it. */
export const LEAST_AMPS = 1e-6;

/** `volts` holds the node voltages at each of `orders`, the fundamental first. */
export function busResults(
  nodes: readonly NetworkNode[],
  orders: readonly number[],
  volts: readonly ComplexVector[],
): BusResult[] {
  return nodes.map(({ bus, phase, kv, baseVolts }, node) => {
    const fundamental = entry(volts[0], node);
    const size = magnitude(fundamental);
    const harmonics = orders.slice(1).map((order, k) => {
      const value = entry(volts[k + 1], node);
      return {
        order,
        volts: magnitude(value),
        degrees: degreesOf(value),
        percent: (100 * magnitude(value)) / (size || baseVolts),
      };
    });
    return {
      id: bus,
      phase,
      kv,
      volts: size,
      degrees: degreesOf(fundamental),
      voltagePu: size / baseVolts,
      ...distortionOf(harmonics),
      harmonics,
    };
  });
}

/** The flow of the current `ampsAt(k)`, at the k-th order, against a node's voltage. */
export function flowAt(
  { state, orders, volts }: HarmonicFlow,
  node: number,
  ampsAt: (k: number) => Complex,
): Flow {
  const { nodes, phasesPerNode } = state.network;
  const harmonics: CurrentHarmonic[] = [];
  let voltsSquared = 0;
  let ampsSquared = 0;
  let distortingSquared = 0;
  let watts = 0;
  for (let k = 0; k < orders.length; k++) {
    const i = ampsAt(k);
    const vr = volts[k][2 * node];
    const vi = volts[k][2 * node + 1];
    const amps = magnitude(i);
    voltsSquared += vr * vr + vi * vi;
    ampsSquared += amps * amps;
    watts += vr * i.re + vi * i.im;
    if (k === 0) continue;
    if (Number.isInteger(orders[k])) distortingSquared += amps * amps;
    harmonics.push({ order: orders[k], amps, degrees: degreesOf(i) });
  }
  const v = entry(volts[0], node);
  const i = ampsAt(0);
  const amps = magnitude(i);
  const power = complex(v.re * i.re + v.im * i.im, v.im * i.re - v.re * i.im);
  const flows = amps > LEAST_AMPS && magnitude(power) > 0;
  return {
    bus: nodes[node].bus,
    phase: nodes[node].phase,
    amps,
    degrees: degreesOf(i),
    rmsAmps: Math.sqrt(ampsSquared),
    thdPercent: flows ? (100 * Math.sqrt(distortingSquared)) / amps : null,
    kw: (phasesPerNode * power.re) / 1000,
    kvar: (phasesPerNode * power.im) / 1000,
    kva: (phasesPerNode * Math.sqrt(voltsSquared * ampsSquared)) / 1000,
    powerFactor: flows ? Math.abs(watts) / Math.sqrt(voltsSquared * ampsSquared) : null,
    displacementPowerFactor: flows ? Math.abs(power.re) / magnitude(power) : null,
    harmonics,
  };
}

/** The power that device `d` takes in through all its terminals at the k-th order, in kW + j·kvar. */
export function absorbedPower({ state, volts, amps }: HarmonicFlow, d: number, k: number): Complex {
  const { devices, topology, phasesPerNode } = state.network;
  const { terminals } = devices[d];
  let re = 0;
  let im = 0;
  for (let t = 0; t < terminals.length; t++) {
    if (terminals[t] < 0) continue;
    const v = 2 * terminals[t];
    const i = 2 * (topology.terminalStart[d] + t);
    re += volts[k][v] * amps[k][i] + volts[k][v + 1] * amps[k][i + 1];
    im += volts[k][v + 1] * amps[k][i] - volts[k][v] * amps[k][i + 1];
  }
  return complex((re * phasesPerNode) / 1000, (im * phasesPerNode) / 1000);
}

function harmonicLossKw(flow: HarmonicFlow, d: number): number {
  let kw = 0;
  for (let k = 1; k < flow.orders.length; k++) kw += absorbedPower(flow, d, k).re;
  return kw;
}

/** The flows of a device's terminals, or of its `from` end. `sign` is −1 for what it delivers. */
function elementFlows(flow: HarmonicFlow, d: number, sign = 1): ElementFlow[] {
  const { devices, topology } = flow.state.network;
  const { list, id, terminals, fromTerminals } = devices[d];
  return terminals.slice(0, fromTerminals).flatMap((node, t) =>
    node < 0
      ? []
      : {
          list,
          id,
          ...flowAt(flow, node, (k) => scale(entry(flow.amps[k], topology.terminalStart[d] + t), sign)),
        },
  );
}

export const withFundamental = ({ amps, harmonics }: Flow) => [{ order: 1, amps }, ...harmonics];

function branchResults(flow: HarmonicFlow, d: number): BranchResult[] {
  const { devices, nodes } = flow.state.network;
  const { list, terminals, fromTerminals, ratedAmps, position } = devices[d];
  const loss = absorbedPower(flow, d, 0);
  const far = terminals.slice(fromTerminals).find((node) => node >= 0) ?? terminals[0];
  return elementFlows(flow, d).map((end, t) => ({
    ...end,
    to: nodes[far].bus,
    lossKw: t === 0 ? loss.re : 0,
    lossKvar: t === 0 ? loss.im : 0,
    harmonicLossKw: t === 0 ? harmonicLossKw(flow, d) : 0,
    tddPercent: null,
    loadingPercent: ratedAmps === undefined ? undefined : (100 * end.rmsAmps) / ratedAmps,
    harmonicLossFactor:
      list === 'transformers' && end.amps > LEAST_AMPS ? windingLossFactor(flow, d, end) : undefined,
    regulatorStep: position?.(),
  }));
}

/** The worst of the windings: triplens that circulate in a delta show only at the other one's terminals. */
function windingLossFactor(flow: HarmonicFlow, d: number, fromEnd: Flow): number {
  const { devices, topology } = flow.state.network;
  const { terminals, fromTerminals = 0 } = devices[d];
  let worst = harmonicLossFactor(withFundamental(fromEnd));
  for (let t = fromTerminals; t < terminals.length; t++) {
    const currents = flow.orders.map((order, k) => ({
      order,
      amps: magnitude(entry(flow.amps[k], topology.terminalStart[d] + t)),
    }));
    if (terminals[t] >= 0 && currents[0].amps > LEAST_AMPS)
      worst = Math.max(worst, harmonicLossFactor(currents));
  }
  return worst;
}

/** The currents that a bank's duty is judged on. */
export const bankCurrents = (bank: BankResult) => bank.legCurrents ?? withFundamental(bank);

function bankResults(flow: HarmonicFlow, d: number): BankResult[] {
  const { models, network } = flow.state;
  const { capacitor } = models[d];
  if (!capacitor) return [];
  const ends = elementFlows(flow, d);
  const first = network.topology.terminalStart[d];
  return ends.flatMap((end, t) => {
    if (!isPhaseConductor(end.phase ?? 1)) return [];
    const next = (t + 1) % 3;
    const currents = flow.orders.map((order, k) => {
      const amps = entry(flow.amps[k], first + t);
      return {
        order,
        amps: capacitor.inDelta ? deltaLegAmps(amps, entry(flow.amps[k], first + next)) : magnitude(amps),
      };
    });
    const leg = capacitor.inDelta && { toPhase: ends[next].phase, legCurrents: currents };
    return { ...end, ...leg, xcOhm: capacitor.xcOhm, duty: capacitorDuty(currents, capacitor) };
  });
}

/** All that a scenario's result holds but its branches, which take the most time. */
export function scenarioSummary(flow: HarmonicFlow): ScenarioSummary {
  const { network, models, method, iterations } = flow.state;
  const where = (test: (d: number) => boolean): number[] => [...network.devices.keys()].filter(test);
  const delivered = (list: string) =>
    where((d) => network.devices[d].list === list).flatMap((d) => elementFlows(flow, d, -1));
  const branches = where((d) => network.devices[d].fromTerminals !== undefined);
  const banks = where((d) => models[d].capacitor !== undefined);
  const lossy = [...branches, ...banks];
  const buses = busResults(network.nodes, flow.orders, flow.volts);
  return {
    id: network.scenario.id,
    loadFlow: { method, iterations },
    lossKw: sumOf(lossy, (d) => absorbedPower(flow, d, 0).re),
    lossKvar: sumOf(branches, (d) => absorbedPower(flow, d, 0).im),
    harmonicLossKw: sumOf(lossy, (d) => harmonicLossKw(flow, d)),
    buses,
    sources: delivered('sources'),
    generators: delivered('generators'),
    banks: banks.flatMap((d) => bankResults(flow, d)),
    ...(network.phasesPerNode === 1 && {
      unbalance: unbalanceOf(buses),
      neutralCurrents: neutralCurrents(flow),
    }),
  };
}

export function scenarioResult(flow: HarmonicFlow): ScenarioResult {
  const branches = flow.state.network.devices.flatMap(({ fromTerminals }, d) =>
    fromTerminals === undefined ? [] : branchResults(flow, d),
  );
  return { ...scenarioSummary(flow), branches };
}

/** Fills in each branch's TDD, which needs every scenario's current. */
export function addDemandDistortion(scenarios: readonly ScenarioResult[]): void {
  const branches = scenarios.flatMap((scenario) => scenario.branches);
  const key = ({ list, id }: BranchResult): string => `${list}/${id}`;
  const demand = new Map<string, number>();
  for (const branch of branches) demand.set(key(branch), Math.max(branch.amps, demand.get(key(branch)) ?? 0));
  for (const branch of branches) {
    const amps = demand.get(key(branch)) ?? 0;
    if (amps > LEAST_AMPS) branch.tddPercent = distortionOf(percentsOf(branch, amps)).thdPercent;
  }
}

export function percentsOf({ harmonics }: Flow, baseAmps: number): { order: number; percent: number }[] {
  return harmonics.map(({ order, amps }) => ({ order, percent: (100 * amps) / baseAmps }));
}

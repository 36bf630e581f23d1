import { fundamentalCurrents } from '../../../harmonics/currents.ts';
import type { State } from '../../../harmonics/state.ts';
import { entry, magnitude } from '../../../numeric/complex.ts';
import { capacitorDuty } from '../../../standards/capacitor-duty.ts';
import { dutyReadings, type Check, type Clause } from '../../../standards/compliance.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import type { VoltageLimits } from '../../../standards/standard.ts';
import { isPhaseConductor } from '../../../three-phase/conductors.ts';
import { isPhase } from '../../harmonics/live-nodes.ts';
import { supplyDevices } from '../../harmonics/pcc.ts';
import type { PccResult } from '../../harmonics/result.ts';
import type { PccSettings } from '../../harmonics/settings.ts';
import { portOf } from '../../scan/probe.ts';
import { voltageBands } from '../../voltage-bands.ts';
import { bandOf, bandOver, type Band, type Limit } from '../problem/problem.ts';
import { valueOf, type Terminal, type WatchedCurrent } from './watched-rows.ts';

/** Which limit it is, in the harmonic study's terms. */
export type LimitName = Omit<Check, 'value'>;

/** A PCC as the user set it, with the demand and short-circuit currents that the harmonic study found. */
export interface JudgedPcc {
  settings: PccSettings;
  result: PccResult;
}

/** A band, with the clause that it stands for and its limit in percent. */
interface Rule {
  band: Band;
  clause: Clause;
  order?: number;
  percent: number;
}

/** True for a node whose distortion the harmonic study judges: a live phase. */
export function isJudged({ network, volts }: State, node: number): boolean {
  const { phase, baseVolts } = network.nodes[node];
  const reading = { phase, voltagePu: magnitude(entry(volts, node)) / baseVolts };
  return isPhase(reading);
}

/** Everything that the harmonic study would judge in one scenario, as limits on the rows of the problem. */
export class NetworkLimits {
  readonly limits: Limit[] = [];
  readonly currents: WatchedCurrent[] = [];
  /** By node: 100 over its fundamental voltage, and zero where it is not judged. */
  readonly percentPerVolt: number[];
  private readonly state: State;
  private readonly rules = new Map<Band, Rule>();
  private readonly elements = new Map<number, string>();

  constructor(state: State, criteria: Criteria | undefined, pcc: JudgedPcc | undefined) {
    this.state = state;
    this.percentPerVolt = state.network.nodes.map(({ baseVolts }, node) =>
      isJudged(state, node) ? 100 / (magnitude(entry(state.volts, node)) || baseVolts) : 0,
    );
    if (!criteria) return;
    this.addVoltageLimits(criteria);
    if (pcc) this.addCurrentLimits(criteria, pcc);
    if (criteria.capacitorDuty) this.addDutyLimits();
  }

  nameOf({ row, band }: Pick<Limit, 'row' | 'band'>): LimitName {
    const { nodes, scenario } = this.state.network;
    const { bus, phase } = nodes[row < nodes.length ? row : this.currents[row - nodes.length].node];
    const { clause = 'voltage-thd', order, percent = 0 } = this.rules.get(band) ?? {};
    return {
      clause,
      order,
      limit: percent,
      scenario: scenario.id,
      bus,
      phase,
      element: this.elements.get(row),
    };
  }

  private rule(clause: Clause, percent: number | undefined, band: Band, order?: number): Rule[] {
    if (percent === undefined || band.responses.length === 0) return [];
    const rule = { band, clause, order, percent };
    this.rules.set(band, rule);
    return [rule];
  }

  private orderRules(clause: Clause, limitOf: (order: number) => number | undefined): Rule[] {
    const { orders } = this.state;
    return orders.flatMap((order) =>
      this.rule(
        clause,
        limitOf(order),
        bandOf(orders, (each) => each === order),
        order,
      ),
    );
  }

  private voltageRules(limits: VoltageLimits): Rule[] {
    const { orders } = this.state;
    return voltageBands(limits, orders).flatMap(({ kind, members, percent }) =>
      this.rule(
        `voltage-${kind}`,
        percent,
        bandOver(members),
        kind === 'order' ? orders[members[0]] : undefined,
      ),
    );
  }

  private addVoltageLimits(criteria: Criteria): void {
    const byKv = new Map<number, Rule[]>();
    this.state.network.nodes.forEach((node, row) => {
      const limits = this.percentPerVolt[row] > 0 && criteria.voltageLimits(node.kv);
      if (!limits) return;
      if (!byKv.has(node.kv)) byKv.set(node.kv, this.voltageRules(limits));
      for (const { band, percent } of byKv.get(node.kv) ?? []) {
        this.limits.push({ row, band, bound: percent / this.percentPerVolt[row] });
      }
    });
  }

  /** Returns the current's row. */
  private watch(current: WatchedCurrent): number {
    return this.state.network.nodes.length + this.currents.push(current) - 1;
  }

  private addCurrentLimits(criteria: Criteria, { settings, result }: JudgedPcc): void {
    const limits = criteria.currentLimits?.(result.kv, result.shortCircuitRatio);
    if (!limits) return;
    const { network, orders } = this.state;
    const whole = bandOf(orders, (order) => Number.isInteger(order) && order <= limits.highestOrder);
    const rules = [
      ...this.rule('current-tdd', limits.tddPercent, whole),
      ...this.orderRules('current-order', limits.orderPercent),
    ];
    const supply = supplyDevices(network, settings);
    for (const { node } of portOf(network, settings.bus, 'positive')) {
      const terminals = supply.flatMap((device) =>
        network.devices[device].terminals.flatMap((at, terminal) =>
          at === node ? [{ device, terminal, weight: 1 }] : [],
        ),
      );
      const row = this.watch({ node, terminals });
      for (const { band, percent } of rules)
        this.limits.push({ row, band, bound: (percent * result.demandAmps) / 100 });
    }
  }

  /** Every bank's duty is the same function of its current in per unit, so all banks share one band a clause. */
  private addDutyLimits(): void {
    const { network, models, orders } = this.state;
    const dutyAt = (order: number, ampsPu: number) =>
      dutyReadings(capacitorDuty([{ order, amps: ampsPu }], { xcOhm: 1, ratedVolts: 1 }));
    const rules = dutyAt(1, 0).flatMap(({ clause, limit }, index) => {
      const { summed, toLength } = dutyForms[clause] ?? rootSumSquare;
      const weights = orders.map((order) => toLength(dutyAt(order, 1)[index].value));
      return this.rule(clause, limit, { responses: [...orders.keys()], weights, summed });
    });
    const fundamentals = fundamentalCurrents(this.state);
    network.devices.forEach(({ id, terminals, fromTerminals }, device) => {
      const { capacitor } = models[device];
      terminals.slice(0, fromTerminals).forEach((node, terminal) => {
        if (!capacitor || node < 0 || !isPhaseConductor(network.nodes[node].phase ?? 1)) return;
        const current = { node, terminals: capacitorTerminals(device, terminal, capacitor.inDelta) };
        const row = this.watch(current);
        const ratedAmps = capacitor.ratedVolts / capacitor.xcOhm;
        const used = dutyAt(1, magnitude(valueOf(this.state, current, fundamentals)) / ratedAmps);
        this.elements.set(row, id);
        rules.forEach((rule, index) =>
          this.limits.push({ row, band: rule.band, bound: ratedAmps * roomLeft(rule, used[index].value) }),
        );
      });
    });
  }
}

/** The current that a bank's duty is judged by at one terminal. In a delta it is that of `deltaLegAmps`. */
function capacitorTerminals(device: number, terminal: number, inDelta = false): Terminal[] {
  if (!inDelta) return [{ device, terminal, weight: 1 }];
  const weight = 1 / Math.sqrt(3);
  return [
    { device, terminal, weight },
    { device, terminal: (terminal + 1) % 3, weight: -weight },
  ];
}

/** What the fundamental's share of a duty leaves for the harmonics. */
function roomLeft({ clause, percent }: Rule, fundamental: number): number {
  const { summed, toLength } = dutyForms[clause] ?? rootSumSquare;
  if (fundamental >= percent) return 0;
  return summed ? percent - fundamental : Math.sqrt(toLength(percent) ** 2 - toLength(fundamental) ** 2);
}

/** How each duty adds up over the orders. Reactive power is a sum of squares already, so its root is the length. */
const rootSumSquare = { summed: false, toLength: (percent: number) => percent };
const dutyForms: Partial<Record<Clause, typeof rootSumSquare>> = {
  'duty-peak-voltage': { ...rootSumSquare, summed: true },
  'duty-kvar': { summed: false, toLength: Math.sqrt },
};

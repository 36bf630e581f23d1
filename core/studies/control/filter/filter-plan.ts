import type { Case } from '../../../case/schema.ts';
import { phaseVolts } from '../../../elements/bus.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { voltageBands } from '../../voltage-bands.ts';
import type { Clock } from '../clock.ts';
import type { Target } from '../controller/targets.ts';
import { defaults, type FilterSettings, type StrategyName } from '../settings.ts';
import type { Channel } from '../space-vector.ts';
import type { Converter, ConverterResponse } from './converter.ts';
import type { CurrentLoopDesign } from './current-loop.ts';
import { CurrentSource, currentSourceResponse } from './current-source.ts';
import { Inverter } from './inverter.ts';

/** A filter's settings with every default filled in. */
export interface FilterPlan {
  settings: FilterSettings;
  bus: string;
  /** Its bus's index in the case. */
  node: number;
  maxAmps: number;
  strategy: StrategyName;
  baseVolts: number;
  delaySteps: number;
  /** The share of an order's limit at which its droop starts. */
  droopStart: number;
  targets: Target[];
  /** Set by `withInverters`, since it depends on the network. */
  inverter?: { loop: CurrentLoopDesign; dcVolts: number; millihenries: number };
}

export function planFilter(
  settings: FilterSettings,
  source: Case,
  criteria: Criteria,
  orders: readonly number[],
  clock: Clock,
): FilterPlan {
  const { bus, maxAmps } = settings;
  const node = source.buses.findIndex(({ id }) => id === bus);
  const { kv } = source.buses[node];
  const baseVolts = phaseVolts(kv);
  const delaySteps = Math.round((settings.delaySeconds ?? clock.sampleSeconds) / clock.stepSeconds);
  return {
    settings,
    bus,
    node,
    maxAmps,
    strategy: settings.strategy ?? defaults.strategy,
    baseVolts,
    delaySteps,
    droopStart: 1 - (settings.droopBandPercent ?? defaults.droopBandPercent) / 100,
    targets: voltageBands(criteria.voltageLimits(kv), orders),
  };
}

export function converterOf({ inverter, delaySteps }: FilterPlan, clock: Clock): Converter {
  return inverter ? new Inverter(inverter.loop, inverter.dcVolts) : new CurrentSource(clock, delaySteps);
}

export function converterResponse(
  plan: FilterPlan,
  clock: Clock,
  channel: Channel,
  order: number,
): ConverterResponse {
  return plan.inverter?.loop.response(channel, order) ?? currentSourceResponse(clock, plan.delaySteps, order);
}

import type { StrategyName } from '../../settings.ts';
import type { Strategy, StrategySetup } from '../strategy.ts';
import { droopThdIhd } from './droop-thd-ihd.ts';
import { loadCurrent } from './load-current.ts';
import { automaticGain, conductanceDroop, fixedGain, linkedAutomaticGain } from './single-conductance.ts';

export const strategies: Record<StrategyName, (setup: StrategySetup) => Strategy> = {
  'droop-thd-ihd': droopThdIhd,
  'conductance-droop': conductanceDroop,
  'automatic-gain': automaticGain,
  'automatic-gain-linked': linkedAutomaticGain,
  'fixed-gain': fixedGain,
  'load-current': loadCurrent,
};

import type { Distortion } from '../../harmonics/distortion.ts';
import type { LoadFlow } from '../../load-flow/load-flow.ts';
import type { CapacitorDuty } from '../../standards/capacitor-duty.ts';
import type { Check } from '../../standards/compliance.ts';
import type { CriteriaSettings } from '../../standards/criteria.ts';
import type { StudyResult } from '../study.ts';

export interface VoltageHarmonic {
  order: number;
  volts: number;
  degrees: number;
  percent: number;
}

/** One node: a bus, or in a three-phase result one of its conductors. */
export interface BusResult extends Distortion {
  id: string;
  phase?: number;
  kv: number;
  volts: number;
  degrees: number;
  voltagePu: number;
  harmonics: VoltageHarmonic[];
}

export interface CurrentHarmonic {
  order: number;
  amps: number;
  degrees: number;
}

/** Current and power through one terminal. A ratio to a current that is not there is `null`. */
export interface Flow {
  bus: string;
  phase?: number;
  amps: number;
  degrees: number;
  rmsAmps: number;
  thdPercent: number | null;
  kw: number;
  kvar: number;
  /** Rms volts times rms amps, harmonics included. */
  kva: number;
  /** True: active power over rms volts times rms amps, harmonics included. */
  powerFactor: number | null;
  displacementPowerFactor: number | null;
  harmonics: CurrentHarmonic[];
}

export interface ElementFlow extends Flow {
  list: string;
  id: string;
}

/** At the `from` end, into the branch. In a three-phase result the losses stand on its first conductor. */
export interface BranchResult extends ElementFlow {
  to: string;
  lossKw: number;
  lossKvar: number;
  harmonicLossKw: number;
  /** Over the branch's largest fundamental current in the study's scenarios. */
  tddPercent: number | null;
  loadingPercent?: number;
  /** F_HL of IEEE C57.110, for a transformer. */
  harmonicLossFactor?: number;
  regulatorStep?: number;
}

/** Into the capacitor or filter. */
export interface BankResult extends ElementFlow {
  /** The main capacitor's, as its star equivalent. */
  xcOhm: number;
  /** In a delta of a three-phase result, `duty` is that of the leg from `phase` to this one. */
  toPhase?: number;
  /** With `toPhase`: that leg's current at each order, the fundamental first, scaled to the star equivalent. */
  legCurrents?: { order: number; amps: number }[];
  duty: CapacitorDuty;
}

/** Sequence components of a bus's fundamental voltage, in percent of the positive one. */
export interface Unbalance {
  bus: string;
  negativePercent: number;
  zeroPercent: number;
}

/** The sum of the phase currents into an element at one bus. It returns through the neutral and the earth. */
export interface NeutralCurrent extends Pick<
  ElementFlow,
  'list' | 'id' | 'bus' | 'amps' | 'degrees' | 'rmsAmps' | 'harmonics'
> {
  /** The rms of the multiples of 3. */
  triplenAmps: number;
  /** Of the phase that carries most. */
  phaseRmsAmps: number;
}

export interface ScenarioResult {
  id: string;
  loadFlow: Pick<LoadFlow, 'method' | 'iterations'>;
  /** In lines, transformers and filters. */
  lossKw: number;
  /** In lines and transformers. */
  lossKvar: number;
  harmonicLossKw: number;
  buses: BusResult[];
  branches: BranchResult[];
  /** Delivered into the bus. */
  sources: ElementFlow[];
  generators: ElementFlow[];
  banks: BankResult[];
  /** Both only in a three-phase result. */
  unbalance?: Unbalance[];
  neutralCurrents?: NeutralCurrent[];
  /** From the supply into the bus of the PCC. */
  pcc?: Flow[];
}

export type ScenarioSummary = Omit<ScenarioResult, 'branches'>;

export interface PccResult {
  bus: string;
  kv: number;
  demandAmps: number;
  /** `null` on an ideal source. */
  shortCircuitAmps: number | null;
  /** Isc/IL as used to choose the limits. */
  shortCircuitRatio: number;
}

/** Why one bus's voltage is distorted at its worst order. */
export interface Cause {
  scenario: string;
  bus: string;
  phase?: number;
  order: number;
  percent: number;
  /** The largest sources. A share is the source's voltage projected on the total, so all shares add up to 100. */
  contributors: { list: string; id: string; sharePercent: number }[];
  /** The voltage over what it would be without the capacitors and filters. Well above 1 means resonance. */
  amplification: number | null;
}

export interface HarmonicsResult extends StudyResult {
  kind: 'harmonics';
  criteria: CriteriaSettings;
  /** Nearest to its limit, or furthest past it, first. */
  checks: Check[];
  causes: Cause[];
  pcc?: PccResult;
  scenarios: ScenarioResult[];
}

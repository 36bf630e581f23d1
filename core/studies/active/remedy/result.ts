import { text, type Text } from '../../../language/text.ts';
import type { Verdict } from '../../../presentation/blocks.ts';
import type { Cause } from '../../harmonics/result.ts';
import type { Finding } from '../../passive/findings.ts';
import type { Prices } from '../../passive/prices.ts';
import type { Requirements } from '../../passive/requirements.ts';
import type { Robustness } from '../../passive/robustness/run.ts';
import type { StudyResult } from '../../study.ts';
import type { Standing } from '../standing.ts';
import type { Changes } from './changes.ts';

export const familyTitles = {
  banks: text('Rework the existing banks', 'Adequar os bancos existentes'),
  capacitors: text('Add capacitors', 'Acrescentar capacitores'),
  passive: text('Passive filters', 'Filtros passivos'),
  active: text('Active filters', 'Filtros ativos'),
  combined: text('A combination', 'Uma combinação'),
};

export type Family = keyof typeof familyTitles;

export const familyPurposes: Record<Family, Text> = {
  banks: text(
    'Switching out, detuning or uprating the capacitors that are there.',
    'Desligar, dessintonizar ou trocar os capacitores que já existem.',
  ),
  capacitors: text(
    'New banks that move a resonance away from the harmonics.',
    'Novos bancos que afastem a ressonância das harmônicas.',
  ),
  passive: text(
    'Tuned and high-pass filters: where, how large, and at what order.',
    'Filtros sintonizados e passa-altas: onde, de que tamanho e em que ordem.',
  ),
  active: text(
    'The cheapest buses and ratings, by an exact search.',
    'As barras e correntes mais baratas, por busca exata.',
  ),
  combined: text(
    'Finishing a plan that falls short with filters of another kind.',
    'Completar um plano insuficiente com filtros de outro tipo.',
  ),
};

/** A network, with or without a remedy, by the plain harmonic study. Each figure is the worst over the scenarios. */
export interface Condition {
  /** It meets the limits, and the bounds on voltage and power factor. */
  compliant: boolean;
  /** What stands worst; with a bound on voltage or power factor, only when that is broken. */
  worst: Finding | null;
  /** The share left free of the tightest limit on distortion. */
  marginPercent: number | null;
  /** With harmonic losses, and those of new active filters. */
  lossKw: number;
  operatingCost: number;
  powerFactor: number | null;
  standing: Standing;
}

export interface Proposed extends Condition {
  changes: Changes;
  investment: number;
  npv: number;
  paybackYears: number | null;
  /** It complies with the whole margin that was aimed for. */
  keepsMargin: boolean;
  /** No plan of active filters with the same margin needs less investment. */
  provenCheapest?: boolean;
  robustness?: Robustness;
}

/** By the sampled networks or, where none were drawn, by the margin. */
export const isRobust = ({ robustness, keepsMargin }: Proposed): boolean => robustness?.robust ?? keepsMargin;

export interface Remedy {
  family: Family;
  /** The family's best; when it does not comply, its nearest. Absent when nothing in the family helps. */
  plan?: Proposed;
  /** Why the family does not comply, where more is known than that the search found nothing. */
  obstacle?: Text;
}

export interface RemedyResult extends StudyResult {
  kind: 'remedy';
  /** In the order of the families. Empty when the network complies as it is. */
  remedies: Remedy[];
  recommended?: Family;
  /** The families still to be searched, in a partial result. */
  pending: Family[];
  before: Condition;
  diagnosis: { verdict: Verdict; causes: Cause[] };
  /** The limits and bounds as they were applied, defaults included. */
  requirements: Requirements;
  prices: Prices;
  placeholderPrices: boolean;
}

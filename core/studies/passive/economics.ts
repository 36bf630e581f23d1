import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { maxOf, sumOf } from '../../numeric/extremes.ts';
import type { Prices } from './prices.ts';

const HOURS_A_YEAR = 8760;

/** What the parts of a capacitor bank or filter must be rated for, three-phase. */
export interface PartRatings {
  capacitorKvar: number;
  reactorKvar: number;
  resistorKw: number;
}

export function investmentIn(
  { capacitorKvar, reactorKvar, resistorKw }: PartRatings,
  prices: Prices,
): number {
  return (
    prices.perDevice +
    prices.capacitorPerKvar * capacitorKvar +
    prices.reactorPerKvar * reactorKvar +
    prices.resistorPerKw * resistorKw
  );
}

/** The hours of each scenario. Those that give none share what is left of the year. */
export function yearlyHours(
  scenarios: readonly { id: string; hoursPerYear?: number }[],
  notebook?: Notebook,
): number[] {
  const unstated = scenarios.filter(({ hoursPerYear }) => hoursPerYear === undefined);
  const stated = sumOf(scenarios, ({ hoursPerYear = 0 }) => hoursPerYear);
  const share = Math.max(0, HOURS_A_YEAR - stated) / Math.max(1, unstated.length);
  for (const { id } of unstated) {
    notebook?.assume(
      'scenario-hours',
      (ids) =>
        text(
          en`Scenario ${ids} gives no hours a year, and is taken to last ${share} h.`,
          pt`O cenário ${ids} não informa as horas por ano; adotaram-se ${share} h.`,
        ),
      id,
    );
  }
  if (stated > HOURS_A_YEAR + 24) {
    notebook?.warn('scenario-hours-exceed-year', () =>
      text(
        en`The scenarios add up to ${stated} h, more than a year, which overstates the energy lost.`,
        pt`Os cenários somam ${stated} h, mais que um ano, o que exagera a energia perdida.`,
      ),
    );
  }
  return scenarios.map(({ hoursPerYear }) => hoursPerYear ?? share);
}

/** The yearly cost of losses, from each scenario's loss with its harmonics. */
export function operatingCostOf(
  lossesKw: readonly number[],
  hours: readonly number[],
  prices: Prices,
): number {
  const kwh = lossesKw.reduce((sum, kw, scenario) => sum + kw * hours[scenario], 0);
  return prices.demandPerKw * maxOf(lossesKw, (kw) => kw) + prices.energyPerKwh * kwh;
}

/** The saving of each year, discounted from that year's end, less the investment. */
export function netPresentValue(
  investment: number,
  yearlySaving: number,
  { years, interestPercent }: Pick<Prices, 'years' | 'interestPercent'>,
): number {
  const rate = interestPercent / 100;
  const annuity = rate === 0 ? years : (1 - (1 + rate) ** -years) / rate;
  return annuity * yearlySaving - investment;
}

/** Simple payback, without interest; `null` when nothing is saved. */
export function paybackYears(investment: number, yearlySaving: number): number | null {
  return yearlySaving > 0 ? investment / yearlySaving : null;
}

import { text, type Text } from '../../language/text.ts';
import { maxOf } from '../../numeric/extremes.ts';
import type { StandardId } from '../../standards/standards.ts';
import { percentile } from '../percentile.ts';
import {
  aggregated,
  periodsOfDays,
  READINGS_PER_WEEK,
  runsOfReadings,
  TEN_MINUTES,
  type Readings,
} from '../trend/aggregation.ts';

const THREE_SECONDS = 3;

interface Statistic {
  label: Text;
  seconds: number;
  percent: number;
  periods(readings: Readings): Float32Array[];
}

const weeks = (readings: Readings): Float32Array[] => periodsOfDays(readings, 7);

export const statistics = {
  'week-95': {
    label: text('95 % of 10 min, weekly', '95 % de 10 min, semanal'),
    seconds: TEN_MINUTES,
    percent: 95,
    periods: weeks,
  },
  'week-99': {
    label: text('99 % of 10 min, weekly', '99 % de 10 min, semanal'),
    seconds: TEN_MINUTES,
    percent: 99,
    periods: weeks,
  },
  'day-99': {
    label: text('99 % of 3 s, daily', '99 % de 3 s, diário'),
    seconds: THREE_SECONDS,
    percent: 99,
    periods: (readings) => periodsOfDays(readings, 1),
  },
  'run-95': {
    label: text('95 % of 1008 readings', '95 % de 1008 leituras'),
    seconds: TEN_MINUTES,
    percent: 95,
    periods: (readings) => runsOfReadings(readings, READINGS_PER_WEEK),
  },
} satisfies Record<string, Statistic>;

export type StatisticId = keyof typeof statistics;

/** A statistic, and the multiple of the standard's table that it must stay within. */
export type Rule = [statistic: StatisticId, multiple: number];

export const isProdist = (standard: StandardId): boolean => standard.startsWith('prodist');

export function voltageRules(standard: StandardId): Rule[] {
  if (isProdist(standard)) return [['run-95', 1]];
  return standard.startsWith('ieee-519')
    ? [
        ['week-95', 1],
        ['day-99', 1.5],
      ]
    : [['week-95', 1]];
}

/** Of IEEE 519, the only one here that limits current. */
export const currentRules: Rule[] = [
  ['week-95', 1],
  ['week-99', 1.5],
  ['day-99', 2],
];

/** Slower readings smooth away what the 3 s rule looks for. */
export const canSettle = ([statistic]: Rule, intervalSeconds: number): boolean =>
  statistics[statistic].seconds > THREE_SECONDS || intervalSeconds <= 1.1 * THREE_SECONDS;

/** The statistic in its worst period; NaN without a valid reading. */
export function worstPeriod(readings: Readings, statistic: StatisticId): number {
  const { seconds, percent, periods } = statistics[statistic];
  const slow = aggregated(readings, seconds);
  // A record shorter than one interval is judged as it stands.
  const all = periods(slow.values.some((value) => value >= 0) ? slow : readings).filter(
    (period) => period.length > 0,
  );
  return all.length > 0 ? maxOf(all, (period) => percentile(period, percent)) : NaN;
}

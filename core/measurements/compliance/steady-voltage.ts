import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { highest, maxOf } from '../../numeric/extremes.ts';
import { isLineToLine, type Phase } from '../recording.ts';
import { aggregated, READINGS_PER_WEEK, runsOfReadings, TEN_MINUTES } from '../trend/aggregation.ts';
import type { TrendChannel } from '../trend/trend-channel.ts';
import { countOutside, voltageBands, type VoltageBands } from './voltage-bands.ts';

/** PRODIST's share of precarious and of critical readings, each in its worst phase and run of 1008. */
export interface SteadyVoltage extends VoltageBands {
  drpPercent: number;
  drcPercent: number;
  phases: { phase: Phase; readings: number; precarious: number; critical: number }[];
}

/** Phase-to-neutral voltages are judged where there are any, and else those between phases. */
export function steadyVoltage(
  voltages: TrendChannel[],
  lineVolts: number,
  notebook: Notebook,
): SteadyVoltage | undefined {
  const recorded = voltages.flatMap((channel) => {
    const values = channel.rms() ?? channel.fundamental();
    const runs = values
      ? runsOfReadings(aggregated(channel.readings(values), TEN_MINUTES), READINGS_PER_WEEK)
      : [];
    return runs.length > 0 ? [{ channel, runs }] : [];
  });
  if (recorded.length === 0) return undefined;
  const between = recorded.every(({ channel }) => isLineToLine(channel.phase));
  const judged = recorded.filter(({ channel }) => isLineToLine(channel.phase) === between);
  const { tabled, ...bands } = voltageBands(between ? lineVolts : lineVolts / Math.sqrt(3), lineVolts / 1000);
  if (judged.some(({ channel }) => !channel.rms())) {
    notebook.assume('fundamental-for-rms', () =>
      text(
        'The file has no rms voltage, so DRP and DRC are counted from the fundamental.',
        'O arquivo não traz tensão eficaz; DRP e DRC foram contados pela fundamental.',
      ),
    );
  }
  if (!tabled || lineVolts >= 2300) {
    notebook.warn('voltage-bands-caveat', () =>
      tabled
        ? text(
            'The steady-state voltage bands from 2.3 kV up are unconfirmed. Check them against the regulation.',
            'As faixas de tensão em regime permanente a partir de 2,3 kV não foram confirmadas. Confira-as no regulamento.',
          )
        : text(
            en`PRODIST lists no bands for ${lineVolts} V. Those used are in the proportions of the listed voltages.`,
            pt`O PRODIST não lista faixas para ${lineVolts} V. As usadas seguem as proporções das tensões listadas.`,
          ),
    );
  }
  const phases = judged.map(({ channel: { phase }, runs }) => {
    const counts = runs.map((run) => countOutside(run, bands));
    const most = (key: 'precarious' | 'critical'): number =>
      highest(counts, (count) => count[key])?.[key] ?? 0;
    return { phase, readings: runs[0].length, precarious: most('precarious'), critical: most('critical') };
  });
  const worst = (key: 'precarious' | 'critical'): number =>
    maxOf(phases, (phase) => (100 * phase[key]) / phase.readings);
  return { ...bands, drpPercent: worst('precarious'), drcPercent: worst('critical'), phases };
}

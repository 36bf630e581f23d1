import type { Notebook } from '../../language/notebook.ts';
import { en, fixed, listOf, pt, text, type Text } from '../../language/text.ts';
import { highest, maxOf } from '../../numeric/extremes.ts';
import { isBroken, shareOfLimit, voltageReadings } from '../../standards/compliance.ts';
import { exceeds } from '../../standards/criteria.ts';
import type { Standard, VoltageLimits } from '../../standards/standard.ts';
import { standards, type StandardId } from '../../standards/standards.ts';
import { largest, median, validValues } from '../percentile.ts';
import { channelName, isLineToLine, NEUTRAL } from '../recording.ts';
import type { MeasurementSettings } from '../settings.ts';
import { aggregated, READINGS_PER_WEEK, spanDays, TEN_MINUTES } from '../trend/aggregation.ts';
import type { TrendChannel } from '../trend/trend-channel.ts';
import type { WaveformChannel } from '../waveform/phasors.ts';
import { currentChecks, voltageChecks, type MeasuredCheck } from './checks.ts';
import { nominalVoltage } from './nominal-voltage.ts';
import { canSettle, isProdist, voltageRules } from './percentile-rules.ts';
import { steadyVoltage, type SteadyVoltage } from './steady-voltage.ts';
import { DRC_LIMIT_PERCENT, DRP_LIMIT_PERCENT } from './voltage-bands.ts';

export interface Compliance {
  standard: StandardId;
  nominalLineVolts: number;
  /** Absent when nothing in the file could be judged. */
  compliant?: boolean;
  /** Why the record cannot settle the matter, when it cannot. The verdict is then only an indication. */
  tooShort?: Text;
  /** The limits on voltage that the file has no readings for. It then cannot prove compliance either. */
  unjudged?: Text;
  /** Worst first. */
  checks: MeasuredCheck[];
  steadyVoltage?: SteadyVoltage;
}

/** The share of a week's readings that must be valid, where the standard gives no count. */
const ENOUGH_OF_A_WEEK = 0.95;

const ONLY_A_MOMENT = text(
  'A waveform is a moment, and the standard judges a week.',
  'Uma forma de onda é um instante, e a norma avalia uma semana.',
);

function shortfall(channel: TrendChannel, standard: StandardId): Text | undefined {
  const values = channel.thd(Infinity) ?? channel.rms() ?? channel.fundamental() ?? new Float32Array();
  const minutes = channel.intervalSeconds / 60;
  if (minutes > 10.5) {
    return text(
      en`The readings are ${minutes} min apart, and the standard asks for 10 min.`,
      pt`As leituras distam ${minutes} min, e a norma pede 10 min.`,
    );
  }
  const readings = aggregated(channel.readings(values), TEN_MINUTES);
  const count = validValues(readings.values).length;
  const days = spanDays(readings);
  if (
    isProdist(standard)
      ? count >= READINGS_PER_WEEK
      : days > 6.99 && count >= ENOUGH_OF_A_WEEK * READINGS_PER_WEEK
  )
    return undefined;
  return text(
    en`The record is too short: ${count} valid 10 min readings over ${fixed(days, 1)} days, where the standard asks for ${String(READINGS_PER_WEEK)} over a week.`,
    pt`O registro é curto demais: ${count} leituras válidas de 10 min em ${fixed(days, 1)} dias, e a norma pede ${String(READINGS_PER_WEEK)} em uma semana.`,
  );
}

/** Readings that pass prove nothing of the limits that they do not reach. */
function unjudgedLimits(voltages: TrendChannel[], checks: MeasuredCheck[]): Text | undefined {
  if (!checks.some(({ clause }) => clause.startsWith('voltage')))
    return text(
      'The file gives no voltage distortion, which the standard also limits.',
      'O arquivo não traz a distorção de tensão, que a norma também limita.',
    );
  // Either the voltages to neutral or those between phases are enough, if each of them has its orders.
  const kinds = [...Map.groupBy(voltages, ({ phase }) => isLineToLine(phase)).values()];
  const lacking = voltages.filter(({ orders }) => orders.length === 0);
  if (lacking.length === 0 || kinds.some((kind) => kind.every(({ orders }) => orders.length > 0)))
    return undefined;
  const names = listOf(lacking.map(channelName));
  return text(
    en`The file gives no single orders for ${names}, so the limits on them were not judged.`,
    pt`O arquivo não traz as ordens individuais de ${names}, e os limites sobre elas não foram avaliados.`,
  );
}

function judgeCurrents(
  currents: TrendChannel[],
  standard: Standard,
  kv: number,
  settings: MeasurementSettings,
  notebook: Notebook,
): MeasuredCheck[] {
  if (!standard.currentLimits || currents.length === 0) return [];
  const largestAmps = maxOf(currents, (channel) => {
    const fundamental = channel.fundamental();
    return (fundamental && largest(aggregated(channel.readings(fundamental), TEN_MINUTES).values)) || 0;
  });
  const demandAmps = settings.demandAmps ?? largestAmps;
  if (settings.shortCircuitAmps === undefined || largestAmps === 0) {
    notebook.warn('current-not-judged', () =>
      text(
        'The currents are not judged: that takes their fundamental in amps and the short-circuit current at the meter (--short-circuit-amps).',
        'As correntes não foram avaliadas: para isso é preciso a fundamental em ampères e a corrente de curto-circuito no medidor (--short-circuit-amps).',
      ),
    );
    return [];
  }
  const limits = standard.currentLimits(kv, settings.shortCircuitAmps / demandAmps);
  const origin =
    settings.demandAmps === undefined
      ? text(', the largest 10 min fundamental in the record', ', a maior fundamental de 10 min do registro')
      : '';
  notebook.assume('demand-current', () =>
    text(
      en`Currents are judged as at the PCC, with ${limits.row} and a maximum demand of ${demandAmps} A${origin}.`,
      pt`As correntes são avaliadas como no PAC, com ${limits.row} e demanda máxima de ${demandAmps} A${origin}.`,
    ),
  );
  const { caveat } = limits;
  if (caveat) notebook.assume('current-limits-caveat', () => caveat);
  return currents.flatMap((channel) => currentChecks(channel, limits, demandAmps));
}

function measuredVoltage(voltages: TrendChannel[], waves: WaveformChannel[]) {
  const levels = [
    ...voltages.map((channel) => ({
      phase: channel.phase,
      volts: median(channel.rms() ?? channel.fundamental() ?? []),
    })),
    ...waves.map(({ phase = 1, fundamental }) => ({ phase, volts: fundamental ?? NaN })),
  ];
  return levels.find(({ volts }) => volts > 0);
}

/** Recorders also take spare inputs, which have no phase. */
function voltageWaves(waveforms: WaveformChannel[]): WaveformChannel[] {
  const all = waveforms.filter(
    ({ quantity, phase, thdPercent }) => quantity === 'voltage' && phase !== NEUTRAL && thdPercent !== null,
  );
  return all.some(({ phase }) => phase) ? all.filter(({ phase }) => phase) : all;
}

/** Of several captures, each phase at its worst. */
function waveformChecks(waves: WaveformChannel[], limits: VoltageLimits): MeasuredCheck[] {
  const all = waves.flatMap(({ phase = 1, harmonics }) =>
    voltageReadings(harmonics, limits).map((reading) => ({ ...reading, phase })),
  );
  return [...Map.groupBy(all, ({ clause, phase }) => `${clause} ${phase}`).values()].flatMap(
    (alike) => highest(alike, shareOfLimit) ?? [],
  );
}

/** Judges the trends of a recording by a standard's percentiles; or its waveforms, when no trend gives voltage distortion. */
export function judgeMeasurement(
  trends: TrendChannel[],
  waveforms: WaveformChannel[],
  id: StandardId,
  settings: MeasurementSettings,
  notebook: Notebook,
): Compliance {
  const standard = standards[id];
  const live = trends.filter(({ dead, phase }) => !dead && phase !== NEUTRAL);
  const voltages = live.filter(({ quantity }) => quantity === 'voltage');
  const currents = live.filter((channel) => channel.quantity === 'current' && channel.thd(Infinity));
  const waves = voltages.some((channel) => channel.thd(Infinity)) ? [] : voltageWaves(waveforms);
  const nominal = nominalVoltage(
    settings.nominalVolts,
    measuredVoltage(voltages, waves),
    isProdist(id),
    notebook,
  );
  const kv = nominal.lineVolts / 1000;
  const limits = standard.voltageLimits(kv);
  const remark = limits
    ? limits.caveat
    : text(
        en`${standard.title} sets no limits on distortion at ${kv} kV.`,
        pt`${standard.title} não fixa limites de distorção em ${kv} kV.`,
      );
  if (remark) notebook.assume('voltage-limits-caveat', () => remark);
  const rules = voltageRules(id);
  if (live.some(({ intervalSeconds }) => rules.some((rule) => !canSettle(rule, intervalSeconds)))) {
    notebook.assume('no-3-second-values', () =>
      text(
        'The daily 99th percentile of 3 s values cannot be judged from slower readings.',
        'O percentil 99 diário dos valores de 3 s não pode ser avaliado com leituras mais lentas.',
      ),
    );
  }
  const checks = [
    ...(limits
      ? [
          ...voltages.flatMap((channel) => voltageChecks(channel, limits, rules)),
          ...waveformChecks(waves, limits),
        ]
      : []),
    ...judgeCurrents(currents, standard, kv, settings, notebook),
  ].sort((a, b) => shareOfLimit(b) - shareOfLimit(a));
  const steady =
    isProdist(id) && nominal.matches ? steadyVoltage(voltages, nominal.lineVolts, notebook) : undefined;
  const unsteady =
    steady !== undefined &&
    (exceeds(steady.drpPercent, DRP_LIMIT_PERCENT) || exceeds(steady.drcPercent, DRC_LIMIT_PERCENT));
  const judged = checks.length > 0 || steady !== undefined;
  const counted = live.filter(
    (channel) =>
      checks.some(({ clause, phase }) => clause.startsWith(channel.quantity) && phase === channel.phase) ||
      steady?.phases.some(({ phase }) => channel.quantity === 'voltage' && phase === channel.phase),
  );
  const isMoment = checks.some(({ statistic }) => statistic === undefined);
  const tooShort = isMoment ? ONLY_A_MOMENT : counted.map((channel) => shortfall(channel, id)).find(Boolean);
  if (tooShort) notebook.warn('record-too-short', () => tooShort);
  const unjudged = judged && limits ? unjudgedLimits(voltages, checks) : undefined;
  if (unjudged) notebook.warn('limits-not-judged', () => unjudged);
  return {
    standard: id,
    nominalLineVolts: nominal.lineVolts,
    compliant: judged ? !unsteady && !checks.some(isBroken) : undefined,
    tooShort,
    unjudged,
    checks,
    steadyVoltage: steady,
  };
}

import { orderGroup } from '../../harmonics/distortion.ts';
import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { largest, median, percentile, reported, validValues } from '../percentile.ts';
import { clockText, HIGHEST_ORDER, NEUTRAL, type Phase, type Quantity } from '../recording.ts';
import { rootMeanSquare, spanDays } from './aggregation.ts';
import type { TrendChannel } from './trend-channel.ts';

/** Over all the valid readings as they were recorded. A figure that the file cannot give is null. */
export interface TrendStatistics {
  quantity: Quantity;
  phase: Phase;
  readings: number;
  flagged: number;
  from: string;
  to: string;
  days: number;
  intervalSeconds: number | null;
  /** Medians, in volts or amps. */
  rms: number | null;
  fundamental: number | null;
  thd95Percent: number | null;
  thdMeanPercent: number | null;
  thdMaxPercent: number | null;
  /** Of the THD that the meter itself wrote. */
  meterThd95Percent: number | null;
  /** PRODIST's DTTp, DTTi and DTT3. */
  even95Percent: number | null;
  odd95Percent: number | null;
  triplen95Percent: number | null;
  hasAngles: boolean;
  harmonics: { order: number; percent95: number; meanPercent: number; maxPercent: number }[];
}

/** The THD of the orders and the meter's own may differ by this factor before a unit is suspected. */
const AGREEING_FACTOR = 1.5;

const of = (values: Float32Array | undefined, percent: number): number | null =>
  reported(values ? percentile(values, percent) : NaN);

export function trendStatistics(channel: TrendChannel): TrendStatistics {
  const { quantity, phase, timeline, intervalSeconds } = channel;
  const [thd, rms, fundamental] = [channel.thd(HIGHEST_ORDER), channel.rms(), channel.fundamental()];
  const part = (group: string): number | null =>
    of(
      channel.distortion((order) => order <= HIGHEST_ORDER && orderGroup(order) === group),
      95,
    );
  const scratch = new Float32Array(timeline.times.length);
  const harmonics = channel.orders.flatMap((order) => {
    const values = channel.percent(order, scratch);
    const [percent95, meanPercent, maxPercent] = [
      percentile(values, 95),
      rootMeanSquare(values),
      largest(values),
    ].map(reported);
    return percent95 === null || meanPercent === null || maxPercent === null
      ? []
      : [{ order, percent95, meanPercent, maxPercent }];
  });
  return {
    quantity,
    phase,
    readings: validValues(thd ?? rms ?? fundamental ?? new Float32Array()).length,
    flagged: timeline.flagged.reduce((count, flag) => count + flag, 0),
    from: clockText(timeline.times[0]),
    to: clockText(timeline.times[timeline.times.length - 1]),
    days: spanDays({ times: timeline.times, intervalSeconds }),
    intervalSeconds: reported(intervalSeconds),
    rms: of(rms, 50),
    fundamental: of(fundamental, 50),
    thd95Percent: of(thd, 95),
    thdMeanPercent: reported(thd ? rootMeanSquare(thd) : NaN),
    thdMaxPercent: reported(thd ? largest(thd) : NaN),
    meterThd95Percent: of(channel.meterThd(), 95),
    even95Percent: part('even'),
    odd95Percent: part('odd'),
    triplen95Percent: part('triplen'),
    hasAngles: channel.orders.some((order) => channel.hasAngles(order)),
    harmonics,
  };
}

/** True when the orders do not add up to the meter's THD, though they should or add up to more. */
function contradictsItself(channel: TrendChannel): boolean {
  const [own, summed] = [channel.meterThd(), channel.distortion(() => true)];
  if (!own || !summed) return false;
  const ratio = median(summed.map((value, row) => (own[row] > 0 ? value / own[row] : NaN)));
  return ratio > AGREEING_FACTOR || ratio < (channel.sumsOrders ? 1 / AGREEING_FACTOR : 0.1);
}

/** Says what is doubtful or missing in a channel. */
export function noteChannel(
  channel: TrendChannel,
  { flagged, harmonics }: TrendStatistics,
  notebook: Notebook,
): void {
  const name = `${channel.quantity === 'voltage' ? 'V' : 'I'}${channel.phase === NEUTRAL ? 'n' : channel.phase}`;
  const warn = (applies: boolean, code: string, wording: Parameters<Notebook['warn']>[1]): void => {
    if (applies) notebook.warn(code, wording, name);
  };
  warn(channel.dead && channel.phase !== NEUTRAL, 'channel-dead', (names) =>
    text(
      en`These read zero throughout and are not judged: ${names}.`,
      pt`Estes canais leem zero o tempo todo e não são avaliados: ${names}.`,
    ),
  );
  warn(flagged > 0, 'readings-flagged', () =>
    text(
      en`Readings that the meter flagged are left out: ${flagged}.`,
      pt`Leituras marcadas pelo medidor ficam de fora: ${flagged}.`,
    ),
  );
  warn(channel.interruptions > 0, 'interruptions', (names) =>
    text(
      en`Readings taken during an interruption are left out of ${names}.`,
      pt`Leituras feitas durante interrupção ficam de fora de ${names}.`,
    ),
  );
  warn(channel.lacksBase, 'no-fundamental', (names) =>
    text(
      en`The harmonics of ${names} are in volts or amps, and the file has no fundamental or rms value to make percentages of them. Export one too.`,
      pt`As harmônicas de ${names} estão em volts ou ampères, e o arquivo não traz fundamental nem valor eficaz para convertê-las em porcentagem. Exporte também um deles.`,
    ),
  );
  warn(contradictsItself(channel), 'thd-disagrees', (names) =>
    text(
      en`The harmonics of ${names} do not add up to the meter's own THD. Check their unit and their columns.`,
      pt`As harmônicas de ${names} não somam a DHT do próprio medidor. Confira a unidade e as colunas.`,
    ),
  );
  const highest = harmonics.at(-1)?.order ?? HIGHEST_ORDER;
  warn(channel.sumsOrders && (highest < 40 || harmonics.length < highest - 1), 'few-orders', (names) =>
    text(
      en`The THD of ${names} is summed over the ${harmonics.length} orders in the file, up to ${highest}, where the standards sum every order to 40 or 50.`,
      pt`A DHT de ${names} soma as ${harmonics.length} ordens do arquivo, até a ${highest}, enquanto as normas somam todas até a 40 ou a 50.`,
    ),
  );
}

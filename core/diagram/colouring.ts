import { both, en, fixed, pt, text, type Text } from '../language/text.ts';
import { palette, type ChartStyle } from '../presentation/chart-style.ts';
import { exceeds } from '../standards/criteria.ts';

export const colourModes = {
  compliance: text('Compliance', 'Conformidade'),
  thd: text('THD', 'DHT'),
  voltage: text('Voltage', 'Tensão'),
};

export type ColourMode = keyof typeof colourModes;

/** A bus at its worst, over its phases and the scenarios. */
export interface BusReading {
  thdPercent: number;
  /** Absent where THD itself is not limited. */
  thdLimitPercent?: number;
  /** The one farthest from nominal. */
  voltagePu: number;
  /** It comes from a three-phase result. */
  byPhase: boolean;
  /** The share of its tightest limit that it uses; 1 is on the limit. Absent where no limit applies. */
  limitShare?: number;
  broken: boolean;
}

export interface LegendEntry {
  colour: string;
  label: Text;
  count: number;
  /** Drawn with a mark as well, so that nothing rests on colour alone. */
  flagged?: boolean;
}

export interface BusPaint {
  entry: LegendEntry;
  value: Text;
  /** The higher, the sooner its label is shown where there is room for few. */
  severity: number;
}

export interface Colouring {
  title: Text;
  legend: LegendEntry[];
  buses: Map<string, BusPaint>;
}

type Medium = ChartStyle['medium'];

interface Scale {
  title: Text;
  /** An entry that is `seldom` is listed only if some bus has it. */
  legend: (Omit<LegendEntry, 'count'> & { seldom?: boolean })[];
  grade(reading: BusReading): { step: number; value: Text; severity: number };
}

/** From blue to orange: told apart with any colour vision. */
function rampOf(medium: Medium): string[] {
  return medium === 'dark'
    ? ['#5f86e8', '#6cc8ee', '#f0dd82', '#ffab52', '#ff6a3c']
    : ['#1f4e9c', '#3f9bd0', '#c9a227', '#e07b1a', '#9e2f0b'];
}

const NEAR_LIMIT = 0.8;
const NO_LIMIT = text('No limit applies', 'Sem limite aplicável');

function thdOf({ thdPercent }: BusReading): Text {
  return both`${fixed(thdPercent, 1)} %`;
}

function rangeLabels(bounds: number[], unit: string): Text[] {
  return [
    both`< ${bounds[0]} ${unit}`,
    ...bounds.slice(1).map((bound, at) => both`${bounds[at]} – ${bound} ${unit}`),
    both`≥ ${bounds[bounds.length - 1]} ${unit}`,
  ];
}

function stepOf(value: number, bounds: number[]): number {
  return bounds.filter((bound) => value >= bound).length;
}

function complianceScale(medium: Medium): Scale {
  const { good, caution, bad, neutral } = palette(medium);
  const near = text(
    en`Over ${100 * NEAR_LIMIT} % of a limit`,
    pt`Acima de ${100 * NEAR_LIMIT} % de um limite`,
  );
  return {
    title: text('Compliance and THD', 'Conformidade e DHT'),
    legend: [
      { colour: good, label: text('Within limits', 'Dentro dos limites') },
      { colour: caution, label: near, seldom: true },
      { colour: bad, label: text('Breaks a limit', 'Viola um limite'), flagged: true },
      { colour: neutral, label: NO_LIMIT, seldom: true },
    ],
    grade: (reading) => {
      const { broken, limitShare } = reading;
      const step = broken ? 2 : limitShare === undefined ? 3 : Number(limitShare > NEAR_LIMIT);
      return { step, value: thdOf(reading), severity: limitShare ?? 0 };
    },
  };
}

/** Each bus against the THD limit of its own voltage level. */
function limitedThdScale(medium: Medium): Scale {
  const bounds = [50, 100 * NEAR_LIMIT];
  const [deep, light, yellow, , rust] = rampOf(medium);
  const labels = rangeLabels([...bounds, 100], '%');
  return {
    title: text('THD as a share of its limit', 'DHT como parcela do limite'),
    legend: [
      ...[deep, light, yellow].map((colour, step) => ({ colour, label: labels[step] })),
      { colour: rust, label: text('Over it', 'Acima dele'), flagged: true },
      { colour: palette(medium).neutral, label: NO_LIMIT, seldom: true },
    ],
    grade: (reading) => {
      const { thdPercent, thdLimitPercent } = reading;
      if (thdLimitPercent === undefined) return { step: 4, value: thdOf(reading), severity: 0 };
      const share = thdPercent / thdLimitPercent;
      const step = exceeds(thdPercent, thdLimitPercent) ? 3 : stepOf(100 * share, bounds);
      return { step, value: thdOf(reading), severity: share };
    },
  };
}

function plainThdScale(medium: Medium): Scale {
  const bounds = [1.5, 3, 5, 8];
  const ramp = rampOf(medium);
  return {
    title: text('Voltage THD', 'DHT de tensão'),
    legend: rangeLabels(bounds, '%').map((label, step) => ({ label, colour: ramp[step] })),
    grade: (reading) => ({
      step: stepOf(reading.thdPercent, bounds),
      value: thdOf(reading),
      severity: reading.thdPercent,
    }),
  };
}

function voltageScale(medium: Medium): Scale {
  const bounds = [0.9, 0.95, 1, 1.05];
  const [deep, light, yellow, , rust] = rampOf(medium);
  const colours = [rust, yellow, light, deep, palette(medium).series[3]];
  return {
    title: text('Voltage', 'Tensão'),
    legend: rangeLabels(bounds, 'pu').map((label, step) => ({ label, colour: colours[step] })),
    grade: ({ voltagePu }) => ({
      step: stepOf(voltagePu + 1e-9, bounds),
      value: both`${fixed(voltagePu, 3)} pu`,
      severity: Math.abs(voltagePu - 1),
    }),
  };
}

/** No step depends on the values found, so that the diagrams of two variants can be compared. */
export function colouringOf(
  readings: ReadonlyMap<string, BusReading>,
  mode: ColourMode,
  medium: Medium,
): Colouring {
  const all = [...readings.values()];
  const thd = all.some((bus) => bus.thdLimitPercent !== undefined) ? limitedThdScale : plainThdScale;
  const {
    title,
    legend: entries,
    grade,
  } = { compliance: complianceScale, thd, voltage: voltageScale }[mode](medium);
  const legend = entries.map((entry) => ({ ...entry, count: 0 }));
  const buses = new Map<string, BusPaint>();
  for (const [id, reading] of readings) {
    const { step, value, severity } = grade(reading);
    legend[step].count++;
    buses.set(id, { entry: legend[step], value, severity });
  }
  return {
    title: all.some(({ byPhase }) => byPhase)
      ? text(en`${title}, worst phase`, pt`${title}, pior fase`)
      : title,
    legend: legend.filter(({ count, seldom }) => count > 0 || !seldom),
    buses,
  };
}

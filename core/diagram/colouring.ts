import { both, en, fixed, pt, text, type Text } from '../language/text.ts';
import { palette, type ChartStyle } from '../presentation/chart-style.ts';

export const colourModes = {
  compliance: text('Compliance', 'Conformidade'),
  thd: text('THD', 'DHT'),
  voltage: text('Voltage', 'Tensão'),
};

export type ColourMode = keyof typeof colourModes;

/** A bus at its worst, over its phases and the scenarios. */
export interface BusReading {
  thdPercent: number;
  /** The one farthest from nominal. */
  voltagePu: number;
  /** It comes from a three-phase result. */
  byPhase: boolean;
  /** The largest share of any limit that it uses; 1 is on the limit. Absent where no limit applies. */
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
  legend: Omit<LegendEntry, 'count'>[];
  grade(reading: BusReading): { step: number; value: Text; severity: number };
}

/** From blue to orange: told apart with any colour vision. */
const ramps = {
  light: ['#1f4e9c', '#3f9bd0', '#c9a227', '#e07b1a', '#9e2f0b'],
  dark: ['#5f86e8', '#6cc8ee', '#f0dd82', '#ffab52', '#ff6a3c'],
};

const NEAR_LIMIT = 0.8;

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

/** The steps are fixed, so that the diagrams of two variants can be compared. */
const scales: Record<ColourMode, (medium: Medium) => Scale> = {
  compliance: (medium) => {
    const { good, caution, bad, neutral } = palette(medium);
    const near = 100 * NEAR_LIMIT;
    return {
      title: text('Compliance and THD', 'Conformidade e DHT'),
      legend: [
        { colour: good, label: text('Within limits', 'Dentro dos limites') },
        { colour: caution, label: text(en`Over ${near} % of a limit`, pt`Acima de ${near} % de um limite`) },
        { colour: bad, label: text('Breaks a limit', 'Viola um limite'), flagged: true },
        { colour: neutral, label: text('No limit applies', 'Sem limite aplicável') },
      ],
      grade: (reading) => {
        const { broken, limitShare } = reading;
        const step = broken ? 2 : limitShare === undefined ? 3 : Number(limitShare > NEAR_LIMIT);
        return { step, value: thdOf(reading), severity: limitShare ?? 0 };
      },
    };
  },
  thd: (medium) => {
    const bounds = [1.5, 3, 5, 8];
    const ramp = ramps[medium === 'dark' ? 'dark' : 'light'];
    return {
      title: text('Voltage THD', 'DHT de tensão'),
      legend: rangeLabels(bounds, '%').map((label, step) => ({ label, colour: ramp[step] })),
      grade: (reading) => ({
        step: stepOf(reading.thdPercent, bounds),
        value: thdOf(reading),
        severity: reading.thdPercent,
      }),
    };
  },
  voltage: (medium) => {
    const bounds = [0.9, 0.95, 1, 1.05];
    const [deep, light, yellow, , rust] = ramps[medium === 'dark' ? 'dark' : 'light'];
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
  },
};

export function colouringOf(
  readings: ReadonlyMap<string, BusReading>,
  mode: ColourMode,
  medium: Medium,
): Colouring {
  const scale = scales[mode](medium);
  const legend = scale.legend.map((entry) => ({ ...entry, count: 0 }));
  const buses = new Map<string, BusPaint>();
  let byPhase = false;
  for (const [id, reading] of readings) {
    const { step, value, severity } = scale.grade(reading);
    legend[step].count++;
    byPhase ||= reading.byPhase;
    buses.set(id, { entry: legend[step], value, severity });
  }
  return {
    title: byPhase ? text(en`${scale.title}, worst phase`, pt`${scale.title}, pior fase`) : scale.title,
    legend: legend.filter(
      ({ count }, step) => count > 0 || mode !== 'compliance' || step === 0 || step === 2,
    ),
    buses,
  };
}

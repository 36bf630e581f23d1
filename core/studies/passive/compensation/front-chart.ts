import type { EChartsOption, ScatterSeriesOption } from 'echarts';
import { formatNumber, say, text, type Words } from '../../../language/text.ts';
import { maxOf, minOf } from '../../../numeric/extremes.ts';
import type { Chart } from '../../../presentation/blocks.ts';
import { palette, styledChart, valueAxis, type ChartStyle } from '../../../presentation/chart-style.ts';
import { withUnit } from '../../../presentation/terms.ts';
import { planName } from '../present-plan.ts';
import { describeDesign } from '../shunt.ts';
import { valueOf } from './problem.ts';
import type { PlanSketch } from './result.ts';
import { objectiveLabels, type Objective } from './settings.ts';

export interface Front {
  name: Words;
  plans: readonly PlanSketch[];
}

export interface FrontView {
  title: Words;
  objectives: readonly Objective[];
  fronts: readonly Front[];
  /** Which plans are drawn; all without it. */
  shows?(plan: PlanSketch): boolean;
  /** The plan of the first front that is marked. A click then chooses another. */
  chosen?: number;
}

const SYMBOLS = ['circle', 'triangle', 'rect', 'diamond'];

const isPercent = (objective: Objective): boolean => objective === 'maxThd' || objective === 'limitUse';
const axisName = (objective: Objective): Words =>
  isPercent(objective) ? withUnit(objectiveLabels[objective], '%') : objectiveLabels[objective];

function tooltipOf(
  plan: PlanSketch,
  heading: string,
  objectives: readonly Objective[],
  { language }: ChartStyle,
): string {
  return [
    heading,
    ...objectives.map(
      (objective) =>
        `${say(axisName(objective), language)}: ${formatNumber(valueOf(plan, objective), language, isPercent(objective) ? 2 : 0)}`,
    ),
    ...plan.devices.map((device) => `${device.bus}: ${say(describeDesign(device), language)}`),
  ].join('\n');
}

function seriesOf(view: FrontView, index: number, style: ChartStyle): ScatterSeriesOption {
  const { objectives, fronts, chosen, shows = () => true } = view;
  const { name, plans } = fronts[index];
  const colours = palette(style.medium);
  const data = plans.flatMap((plan, place) => {
    if (!shows(plan)) return [];
    const heading = [...(fronts.length > 1 ? [name] : []), planName(place)]
      .map((words) => say(words, style.language))
      .join(' · ');
    const marked = index === 0 && place === chosen;
    return {
      value: objectives.map((objective) => valueOf(plan, objective)),
      tooltip: { formatter: () => tooltipOf(plan, heading, objectives, style) },
      choose: index === 0 && chosen !== undefined ? { plan: String(place) } : undefined,
      ...(marked && {
        symbolSize: 15,
        itemStyle: { borderColor: colours.ink, borderWidth: 2.5, opacity: 1 },
      }),
    };
  });
  return {
    type: 'scatter',
    name: say(name, style.language),
    symbol: SYMBOLS[index % SYMBOLS.length],
    symbolSize: 8,
    data,
  };
}

/** A third objective is shown by colour. */
function colourScale(
  { objectives, fronts, shows = () => true }: FrontView,
  style: ChartStyle,
): EChartsOption['visualMap'] {
  const values = fronts.flatMap(({ plans }) =>
    plans.filter(shows).map((plan) => valueOf(plan, objectives[2])),
  );
  if (values.length === 0) return undefined;
  const [min, max] = [minOf(values, (value) => value), maxOf(values, (value) => value, -Infinity)];
  const colours = palette(style.medium);
  const [low, high] = [min, max].map((value) => formatNumber(value, style.language));
  return {
    type: 'continuous',
    dimension: 2,
    min,
    max: max > min ? max : min + 1,
    orient: 'horizontal',
    right: 16,
    top: fronts.length > 1 ? 20 : 0,
    itemWidth: 10,
    itemHeight: 110,
    text: [high, `${say(axisName(objectives[2]), style.language)}: ${low}`],
    textStyle: { color: colours.muted },
    inRange: { color: [colours.good, colours.series[2], colours.series[1], colours.bad] },
  };
}

/** One front, or several overlaid. */
export function frontChart(view: FrontView): Chart {
  const { title, objectives, fronts } = view;
  return {
    kind: 'chart',
    title,
    height: 320,
    caption:
      view.chosen === undefined
        ? undefined
        : text('The ringed plan is the one shown below.', 'O plano circulado é o mostrado abaixo.'),
    option: (style) =>
      styledChart(style, {
        grid: { left: 76, right: 36, top: objectives.length > 2 && fronts.length > 1 ? 52 : 32 },
        legend: { show: fronts.length > 1 },
        tooltip: { trigger: 'item' },
        xAxis: { ...valueAxis(style, 'x', axisName(objectives[0])), scale: true },
        yAxis: {
          ...valueAxis(style, 'y', axisName(objectives[1])),
          nameGap: isPercent(objectives[1]) ? 46 : 60,
          scale: true,
        },
        visualMap: objectives.length > 2 ? colourScale(view, style) : undefined,
        series: fronts.map((_, index) => seriesOf(view, index, style)),
      }),
  };
}

/** The whole front, and beside it the plans that pay for themselves where they would be lost in a corner of it. */
export function frontCharts(view: Omit<FrontView, 'title' | 'shows'>): Chart[] {
  const plans = view.fronts.flatMap((front) => front.plans);
  const whole = frontChart({ ...view, title: text('Pareto front', 'Fronteira de Pareto') });
  const pays = ({ npv }: PlanSketch): boolean => npv >= 0;
  const lopsided = maxOf(plans, ({ npv }) => -npv) > 3 * maxOf(plans, ({ npv }) => npv);
  if (!lopsided || plans.filter(pays).length < 2) return [whole];
  const paying = frontChart({
    ...view,
    title: text('Plans that pay for themselves', 'Planos que se pagam'),
    shows: pays,
  });
  return [whole, paying].map((chart) => ({ ...chart, width: 'half' }));
}

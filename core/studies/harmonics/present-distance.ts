import type { ScatterSeriesOption } from 'echarts';
import type { Case } from '../../case/schema.ts';
import { say, text } from '../../language/text.ts';
import type { Chart } from '../../presentation/blocks.ts';
import { styledChart, valueAxis } from '../../presentation/chart-style.ts';
import { nodeName, terms, withUnit } from '../../presentation/terms.ts';
import { isPhase } from './live-nodes.ts';
import { phaseName } from './present-buses.ts';
import type { ScenarioResult } from './result.ts';

/** Along the fewest branches from a source. `lengthOf` gives what each branch adds. */
function distances(
  { sources, branches }: ScenarioResult,
  lengthOf: (list: string, id: string) => number,
): Map<string, number> {
  const ends = branches.flatMap(({ list, id, bus, to }) => [
    { list, id, near: bus, far: to },
    { list, id, near: to, far: bus },
  ]);
  const leaving = Map.groupBy(ends, ({ near }) => near);
  const reached = new Map(sources.map(({ bus }) => [bus, 0]));
  // A Map's iterator also visits the entries added on the way.
  for (const [bus, distance] of reached) {
    for (const { list, id, far } of leaving.get(bus) ?? [])
      if (!reached.has(far)) reached.set(far, distance + lengthOf(list, id));
  }
  return reached;
}

const SYMBOLS = ['circle', 'triangle', 'rect'];

/** The voltage profile of a large feeder: every node as a point, against its distance from the source. */
export function distanceProfile(scenario: ScenarioResult, { lines }: Case): Chart {
  const lengths = new Map(lines.map(({ id, lengthKm }) => [id, lengthKm ?? 0]));
  const inKm = lines.filter(({ lengthKm }) => lengthKm !== undefined).length > 0.9 * lines.length;
  const axis = inKm
    ? withUnit(text('Distance from the source', 'Distância da fonte'), 'km')
    : text('Branches from the source', 'Ramos desde a fonte');
  return {
    kind: 'chart',
    title: text('Voltage profile', 'Perfil de tensão'),
    option(style) {
      const distanceOf = distances(scenario, (list, id) =>
        !inKm ? 1 : list === 'lines' ? (lengths.get(id) ?? 0) : 0,
      );
      const phases = [...Map.groupBy(scenario.buses.filter(isPhase), ({ phase }) => phase)].sort(
        ([a = 0], [b = 0]) => a - b,
      );
      const series = phases.map(([phase, nodes], index): ScatterSeriesOption => ({
        type: 'scatter',
        name: say(phaseName(phase), style.language),
        symbol: SYMBOLS[index],
        symbolSize: nodes.length > 500 ? 3 : 5,
        data: nodes.map(({ id, voltagePu }) => ({
          name: nodeName(id, phase),
          value: [distanceOf.get(id) ?? 0, voltagePu],
          choose: { bus: id },
        })),
      }));
      return styledChart(style, {
        xAxis: valueAxis(style, 'x', axis),
        yAxis: { ...valueAxis(style, 'y', withUnit(terms.voltage, 'pu')), scale: true },
        series,
      });
    },
  };
}

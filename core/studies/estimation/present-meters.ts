import { en, fixed, pt, text, type Text } from '../../language/text.ts';
import type { Block, Cell } from '../../presentation/blocks.ts';
import { spectrumChart } from '../../presentation/charts/spectrum.ts';
import { terms } from '../../presentation/terms.ts';
import type { EstimatedScenario, MeterResult } from './result.ts';

const METER = text('Meter', 'Medidor');

export function describeNextMeter({ nextMeters: [best] }: EstimatedScenario): Text[] {
  if (!best) return [];
  const narrowing = fixed(best.narrowingPercent, 0);
  return [
    text(
      en`The next meter should go to bus ${best.bus}: it would narrow the intervals by about ${narrowing} %.`,
      pt`O próximo medidor deve ir para a barra ${best.bus}: estreitaria os intervalos em cerca de ${narrowing} %.`,
    ),
  ];
}

function agreement({ probability, disagrees }: MeterResult): Cell {
  if (probability === null) return text('No other meter can check it', 'Nenhum outro pode conferi-lo');
  return disagrees
    ? { value: text('Disagrees', 'Discorda'), tone: 'bad' }
    : { value: text('Agrees', 'Concorda'), tone: 'good' };
}

function fitChart({ name, unit, harmonics }: MeterResult): Block {
  const series = (label: Text, key: 'measured' | 'estimated') => ({
    name: label,
    harmonics: harmonics.map((row) => ({ order: row.order, percent: row[key] })),
  });
  const spectra = [
    series(text('Measured', 'Medido'), 'measured'),
    series(text('Estimated', 'Estimado'), 'estimated'),
  ];
  return {
    ...spectrumChart(text(en`Meter ${name}`, pt`Medidor ${name}`), unit, spectra),
    width: 'full',
    height: 240,
  };
}

export function meterBlocks({ meters, nextMeters }: EstimatedScenario): Block[] {
  const doubtful = meters.filter(({ disagrees }) => disagrees);
  const blocks: Block[] = [
    {
      kind: 'table',
      title: text('Meters', 'Medidores'),
      caption: text(
        'Each meter is checked against what the others predict for it.',
        'Cada medidor é conferido com o que os demais preveem para ele.',
      ),
      columns: [
        { label: METER },
        { label: text('Orders', 'Ordens') },
        { label: text('Angles', 'Ângulos') },
        { label: text('Misfit', 'Desvio'), unit: '%', decimals: 1 },
        { label: text('Against the others', 'Frente aos demais') },
      ],
      rows: meters.map((meter) => [
        meter.name,
        meter.harmonics.length,
        meter.hasAngles ? text('Yes', 'Sim') : text('No', 'Não'),
        meter.misfitPercent,
        agreement(meter),
      ]),
    },
    {
      kind: 'choice',
      id: 'meter',
      label: METER,
      options: meters.map(({ index, name }) => ({ value: String(index), label: name })),
      printed: (doubtful.length > 0 ? doubtful : meters.slice(0, 1)).map(({ index }) => String(index)),
      blocks: (value) => meters.filter(({ index }) => String(index) === value).map(fitChart),
    },
  ];
  if (nextMeters.length === 0) return blocks;
  return blocks.concat({
    kind: 'table',
    title: text('Where the next meter should go', 'Onde instalar o próximo medidor'),
    caption: text(
      'For one more voltage meter that gives angles.',
      'Para mais um medidor de tensão que forneça ângulos.',
    ),
    columns: [
      { label: terms.bus },
      { label: text('Intervals narrower by', 'Intervalos mais estreitos em'), unit: '%', decimals: 0 },
    ],
    rows: nextMeters.map(({ bus, narrowingPercent }) => [bus, narrowingPercent]),
  });
}

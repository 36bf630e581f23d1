import type { Case } from '../../../case/schema.ts';
import { both, en, fixed, pt, text, type Text } from '../../../language/text.ts';
import type { Cell, Chart, Figures, Section, Table, Verdict } from '../../../presentation/blocks.ts';
import { impedanceChart } from '../../../presentation/charts/impedance.ts';
import { terms } from '../../../presentation/terms.ts';
import { dutyLimits } from '../../../standards/capacitor-duty.ts';
import { dutyReadings, isBroken } from '../../../standards/compliance.ts';
import { exceeds } from '../../../standards/criteria.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import { isBreach } from '../findings.ts';
import {
  beforeAndAfterCharts,
  findingSentence,
  findingsTable,
  planFigures,
  proposalOf,
  recoloured,
} from '../present-plan.ts';
import { describeShunt } from '../shunt.ts';
import type { DesignResult } from './run.ts';
import type { DesignSettings } from './settings.ts';
import { partNames, specificationBlocks } from './specification.ts';

function verdictOf({ filter, busKv, leastRatedKv, before, after }: DesignResult, criteria: Text): Verdict {
  const ratedKv = filter.kv ?? busKv;
  const change = text(
    en`The highest THD goes from ${fixed(before.maxThdPercent, 2)} % to ${fixed(after.maxThdPercent, 2)} %.`,
    pt`A maior DHT passa de ${fixed(before.maxThdPercent, 2)} % para ${fixed(after.maxThdPercent, 2)} %.`,
  );
  if (exceeds(leastRatedKv, ratedKv)) {
    const percent = Math.ceil((100 * leastRatedKv) / busKv);
    const [kv, kvar] = [(busKv * percent) / 100, filter.kvar * ((busKv * percent) / 100 / ratedKv) ** 2];
    return {
      kind: 'verdict',
      tone: 'bad',
      headline: text(
        'The capacitors are overloaded under IEEE 18',
        'Os capacitores ficam sobrecarregados pela IEEE 18',
      ),
      detail: text(
        en`The same capacitance would pass if rated ${kvar} kvar at ${kv} kV (${percent} %). ${change}`,
        pt`A mesma capacitância atenderia com placa de ${kvar} kvar em ${kv} kV (${percent} %). ${change}`,
      ),
    };
  }
  const worst = after.findings.find(isBreach);
  if (!worst && before.spectrum.length === 0) {
    const headline = text(
      'Nothing produces harmonics here, so only the fundamental was judged',
      'Nada produz harmônicas aqui; só a fundamental foi avaliada',
    );
    return { kind: 'verdict', tone: 'neutral', headline };
  }
  if (!worst) {
    const headline = text(
      en`With this filter the network complies with ${criteria}`,
      pt`Com este filtro a rede fica em conformidade com ${criteria}`,
    );
    return { kind: 'verdict', tone: 'good', headline, detail: change };
  }
  return {
    kind: 'verdict',
    tone: 'caution',
    headline: text(
      en`The filter bears its duty, but the network does not comply with ${criteria}`,
      pt`O filtro suporta o esforço, mas a rede não fica em conformidade com ${criteria}`,
    ),
    detail: both`${change} ${findingSentence(worst)}`,
  };
}

function componentFigures({ parts, outputKvar, tunedHertz }: DesignResult): Figures {
  const items = parts.map(({ part, microfarads, millihenries, ohms }) => ({
    label: partNames[part],
    value: microfarads ?? millihenries ?? ohms,
    unit: microfarads !== undefined ? 'µF' : millihenries !== undefined ? 'mH' : 'Ω',
  }));
  return {
    kind: 'figures',
    items: [
      ...items,
      { label: text('Tuned to', 'Sintonia'), value: tunedHertz, unit: 'Hz' },
      { label: text('Reactive output', 'Reativo fornecido'), value: outputKvar, unit: 'kvar' },
    ],
  };
}

function impedanceBlock({ filter, impedance }: DesignResult, several: boolean): Chart {
  const { before, after, scenario, injectedOrders } = impedance;
  const at = several ? both`${filter.bus} (${scenario})` : filter.bus;
  const curves = [
    { name: terms.after, points: after.points, peaks: after.resonances },
    { name: terms.before, points: [...before.points, ...before.resonances] },
    { name: text('The filter alone', 'Só o filtro'), points: impedance.filter },
  ];
  const title = text(
    en`Impedance at bus ${at}, before and after`,
    pt`Impedância na barra ${at}, antes e depois`,
  );
  const chart = recoloured(impedanceChart(title, curves, injectedOrders), ({ good, neutral, series }) => [
    good,
    neutral,
    series[2],
  ]);
  return { ...chart, height: 280 };
}

function dutyTable({ parts }: DesignResult): Table {
  const ofNameplate = (label: Text, limit: number) => ({ label, unit: both`≤ ${limit} %`, decimals: 1 });
  return {
    kind: 'table',
    title: text('Duty of each component', 'Esforço em cada componente'),
    caption: text(
      'Each branch, in the worst scenario. Percentages are of the nameplate, against IEEE 18, which covers capacitors only.',
      'Por ramo, no pior cenário. Os percentuais são sobre a placa, pela IEEE 18, que só abrange capacitores.',
    ),
    columns: [
      { label: text('Component', 'Componente') },
      { label: terms.current, unit: 'A' },
      { label: terms.voltage, unit: 'V' },
      { label: text('Power', 'Potência'), unit: 'kvar, kW' },
      ofNameplate(text('V rms', 'V eficaz'), dutyLimits.rmsVoltsPercent),
      ofNameplate(text('V peak', 'V de pico'), dutyLimits.peakVoltsPercent),
      ofNameplate(text('I rms', 'I eficaz'), dutyLimits.rmsAmpsPercent),
      ofNameplate(text('kvar', 'kvar'), dutyLimits.kvarPercent),
    ],
    rows: parts.map(({ part, rmsAmps, rmsVolts, kilovoltAmps, duty }): Cell[] => [
      partNames[part],
      rmsAmps,
      rmsVolts,
      kilovoltAmps,
      ...(duty
        ? dutyReadings(duty).map((reading): Cell => ({
            value: reading.value,
            tone: isBroken(reading) ? 'bad' : 'good',
          }))
        : [null, null, null, null]),
    ]),
  };
}

export function presentDesign(result: DesignResult, source: Case, settings: DesignSettings): Section[] {
  const { before, after, filter } = result;
  const criteria = criteriaOrDefault(settings, source);
  const setting = { source, before, requirements: { ...settings, ...criteria.settings } };
  return [
    {
      id: 'design',
      title: text('Design', 'Projeto'),
      blocks: [
        verdictOf(result, criteria.title),
        componentFigures(result),
        impedanceBlock(result, source.scenarios.length > 1),
        dutyTable(result),
        ...proposalOf(after, source, describeShunt(filter)),
      ],
    },
    {
      id: 'network',
      title: text('Effect on the network', 'Efeito na rede'),
      blocks: [planFigures(after, before), ...beforeAndAfterCharts(after, setting), ...findingsTable(after)],
    },
    {
      id: 'specification',
      title: text('Specification sheet', 'Folha de especificação'),
      blocks: specificationBlocks(result, source.frequencyHz),
    },
  ];
}

import { both, en, pt, text, type Words } from '../../language/text.ts';
import type { Block, Chart, Table } from '../../presentation/blocks.ts';
import { spectrumChart } from '../../presentation/charts/spectrum.ts';
import { currentPhasors, waveformChart } from '../../presentation/charts/waveform.ts';
import { nodeName, terms, withUnit } from '../../presentation/terms.ts';
import { dutyReadings, isBroken } from '../../standards/compliance.ts';
import type { Criteria } from '../../standards/criteria.ts';
import { phaseName, worstFirstIfLong } from './present-buses.ts';
import { percentsOf } from './readings.ts';
import type { Flow, HarmonicsResult, PccResult, ScenarioResult } from './result.ts';

const NAME = text('Name', 'Nome');

function flowCharts(
  name: Words,
  flows: Flow[],
  frequencyHz: number,
  demand?: { amps: number; limitOf?: (order: number) => number | undefined },
): Chart[] {
  const series = flows.map((flow) => ({ name: phaseName(flow.phase, terms.current), flow }));
  return [
    spectrumChart(
      text(en`Current spectrum: ${name}`, pt`Espectro de corrente: ${name}`),
      demand ? text('% of demand current', '% da corrente de demanda') : withUnit(terms.current, 'A'),
      // On a base of 100 A, percent reads as amps.
      series.map(({ name: label, flow }) => ({
        name: label,
        harmonics: percentsOf(flow, demand?.amps ?? 100),
      })),
      demand?.limitOf,
    ),
    waveformChart(
      text(en`Current waveform: ${name}`, pt`Forma de onda da corrente: ${name}`),
      withUnit(terms.current, 'A'),
      frequencyHz,
      series.map(({ name: label, flow }) => ({ name: label, phasors: currentPhasors(flow) })),
    ),
  ];
}

function pccBlocks(pcc: PccResult, flows: Flow[], criteria: Criteria, frequencyHz: number): Block[] {
  const limits = criteria.currentLimits?.(pcc.kv, pcc.shortCircuitRatio);
  return [
    {
      kind: 'figures',
      items: [
        { label: text('Demand current IL', 'Corrente de demanda IL'), value: pcc.demandAmps, unit: 'A' },
        {
          label: text('Short-circuit current Isc', 'Corrente de curto Isc'),
          value: pcc.shortCircuitAmps ?? '–',
          unit: 'A',
        },
        {
          label: 'Isc/IL',
          value: pcc.shortCircuitAmps === null ? '–' : pcc.shortCircuitRatio,
          decimals: 1,
          note: limits?.row,
        },
      ],
    },
    ...flowCharts(text(`PCC at bus ${pcc.bus}`, `PAC na barra ${pcc.bus}`), flows, frequencyHz, {
      amps: pcc.demandAmps,
      limitOf: limits?.orderPercent,
    }),
  ];
}

/** The current of the PCC, or of any source, branch or bank. */
export function currentChoice(
  result: HarmonicsResult,
  scenario: ScenarioResult,
  criteria: Criteria,
  frequencyHz: number,
): Block {
  const elements = Map.groupBy(
    [...scenario.sources, ...scenario.banks, ...scenario.branches],
    ({ list, id }) => `${list}/${id}`,
  );
  const options = [...elements].map(([value, [{ id }]]): { value: string; label: Words } => ({
    value,
    label: id,
  }));
  const { pcc } = result;
  if (pcc) options.unshift({ value: 'pcc', label: text('PCC', 'PAC') });
  return {
    kind: 'choice',
    id: 'current',
    label: text('Current through', 'Corrente em'),
    options,
    printed: [options[0].value],
    blocks(value) {
      const flows = elements.get(value);
      if (flows) return flowCharts(flows[0].id, flows, frequencyHz);
      return pcc && scenario.pcc ? pccBlocks(pcc, scenario.pcc, criteria, frequencyHz) : [];
    },
  };
}

const amps = (label: Words) => ({ label, unit: 'A', decimals: 1 });
const percent = (label: Words) => ({ label, unit: '%', decimals: 1 });
const RMS = text('Rms current', 'Corrente eficaz');

export function supplyTable({ sources, generators }: ScenarioResult): Table {
  return {
    kind: 'table',
    title: text('Sources and generators', 'Fontes e geradores'),
    columns: [
      { label: NAME },
      { label: terms.bus },
      { label: 'P', unit: 'kW', decimals: 1 },
      { label: 'Q', unit: 'kvar', decimals: 1 },
      amps(RMS),
      percent(text('Current THD', 'DHT de corrente')),
      { label: terms.powerFactor, decimals: 3 },
      { label: terms.displacementPowerFactor, decimals: 3 },
    ],
    rows: [...sources, ...generators].map((flow) => [
      flow.id,
      nodeName(flow.bus, flow.phase),
      flow.kw,
      flow.kvar,
      flow.rmsAmps,
      flow.thdPercent,
      flow.powerFactor,
      flow.displacementPowerFactor,
    ]),
    printRows: 30,
  };
}

export function transformerTable({ branches }: ScenarioResult): Table {
  const { rows } = worstFirstIfLong(
    branches.filter(({ list }) => list === 'transformers'),
    ({ loadingPercent = 0 }) => loadingPercent,
  );
  const regulated = rows.some(({ regulatorStep }) => regulatorStep !== undefined);
  return {
    kind: 'table',
    title: text('Transformers', 'Transformadores'),
    caption: text(
      'F_HL is the harmonic loss factor of IEEE C57.110.',
      'F_HL é o fator de perdas harmônicas da IEEE C57.110.',
    ),
    columns: [
      { label: NAME },
      percent(text('Loading', 'Carregamento')),
      percent(text('Current THD', 'DHT de corrente')),
      { label: 'F_HL', decimals: 2 },
      { label: terms.losses, unit: 'kW', decimals: 2 },
      { label: terms.harmonicLosses, unit: 'kW', decimals: 3 },
      ...(regulated ? [{ label: text('Regulator step', 'Degrau do regulador') }] : []),
    ],
    rows: rows.map(({ loadingPercent = null, harmonicLossFactor = null, regulatorStep = null, ...flow }) => [
      nodeName(flow.id, flow.phase),
      (loadingPercent ?? 0) > 100 ? { value: loadingPercent, tone: 'bad' } : loadingPercent,
      flow.thdPercent,
      harmonicLossFactor,
      flow.lossKw,
      flow.harmonicLossKw,
      ...(regulated ? [regulatorStep] : []),
    ]),
    printRows: 30,
  };
}

export function dutyTable({ banks }: ScenarioResult): Table {
  return {
    kind: 'table',
    title: text('Capacitor duty', 'Solicitação dos capacitores'),
    caption: text(
      'In percent of the nameplate. IEEE 18 allows 110, 120, 135 and 135 %.',
      'Em percentual da placa. A IEEE 18 admite 110, 120, 135 e 135 %.',
    ),
    columns: [
      { label: NAME },
      { label: terms.bus },
      { label: text('Output', 'Potência'), unit: 'kvar', decimals: 1 },
      percent(text('Rms voltage', 'Tensão eficaz')),
      percent(text('Peak voltage', 'Tensão de pico')),
      percent(RMS),
      percent(text('Reactive power', 'Potência reativa')),
    ],
    rows: banks.map(({ id, bus, phase, toPhase, kvar, duty }) => [
      id,
      toPhase === undefined ? nodeName(bus, phase) : both`${nodeName(bus, phase)}–${toPhase}`,
      -kvar,
      ...dutyReadings(duty).map((reading) =>
        isBroken(reading) ? { value: reading.value, tone: 'bad' as const } : reading.value,
      ),
    ]),
    printRows: 40,
  };
}

export function branchTable({ branches }: ScenarioResult): Table {
  const { rows, printRows } = worstFirstIfLong(branches, ({ harmonicLossKw }) => harmonicLossKw);
  return {
    kind: 'table',
    title: text('Branch currents', 'Correntes nos ramos'),
    caption: text(
      "At the first bus. TDD is over the branch's largest fundamental current in the scenarios.",
      'Na primeira barra. A DTD refere-se à maior corrente fundamental do ramo entre os cenários.',
    ),
    columns: [
      { label: NAME },
      { label: text('Buses', 'Barras') },
      amps(text('Fundamental', 'Fundamental')),
      amps(RMS),
      percent(terms.thd),
      percent(terms.tdd),
      { label: text('True PF', 'FP real'), decimals: 3 },
      { label: terms.losses, unit: 'kW', decimals: 3 },
      { label: terms.harmonicLosses, unit: 'kW', decimals: 3 },
    ],
    rows: rows.map((flow) => [
      flow.id,
      both`${nodeName(flow.bus, flow.phase)} → ${flow.to}`,
      flow.amps,
      flow.rmsAmps,
      flow.thdPercent,
      flow.tddPercent,
      flow.powerFactor,
      flow.lossKw,
      flow.harmonicLossKw,
    ]),
    printRows,
  };
}

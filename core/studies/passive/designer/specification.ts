import { filterKinds } from '../../../elements/filter.ts';
import { both, en, fixed, pt, text, type Text, type Words } from '../../../language/text.ts';
import type { Block, Table } from '../../../presentation/blocks.ts';
import { terms } from '../../../presentation/terms.ts';
import { toleranceDefaults } from '../robustness/settings.ts';
import type { Part, PartName } from './parts.ts';
import type { DesignResult } from './run.ts';

export const partNames: Record<PartName, Text> = {
  capacitor: text('Capacitor', 'Capacitor'),
  'second-capacitor': text('Second capacitor', 'Segundo capacitor'),
  reactor: text('Reactor', 'Reator'),
  resistor: text('Resistor', 'Resistor'),
};

const connections = {
  'grounded-wye': text('Grounded wye', 'Estrela aterrada'),
  wye: text('Ungrounded wye', 'Estrela isolada'),
  delta: text('Delta', 'Triângulo'),
};

const IN_SERIES = text(
  'Capacitor, reactor and resistance in series',
  'Capacitor, reator e resistência em série',
);

const circuits = {
  tuned: IN_SERIES,
  detuned: IN_SERIES,
  'high-pass': text(
    'Capacitor in series with a reactor that the resistor shunts',
    'Capacitor em série com um reator em paralelo com o resistor',
  ),
  'c-type': text(
    'Capacitor in series with the resistor, which shunts the reactor and the second capacitor in series',
    'Capacitor em série com o resistor, que fica em paralelo com o reator e o segundo capacitor em série',
  ),
};

type Row = [item: Text, value: Words];

const sheet = (title: Text, rows: Row[], caption?: Text): Table => ({
  kind: 'table',
  title,
  caption,
  columns: [{ label: text('Item', 'Item') }, { label: terms.value }],
  rows,
});

function generalRows(result: DesignResult, frequencyHz: number): Row[] {
  const { filter, busKv, branches, outputKvar, tunedHertz, tuningBand, shortCircuitAmps } = result;
  const [low, high] = tuningBand.map((order) => fixed(order, 2));
  const factor = fixed(100 / filter.tunedOrder ** 2, 2);
  const detuning =
    circuits[filter.kind] === IN_SERIES
      ? text(en` (detuning factor ${factor} %)`, pt` (fator de dessintonia de ${factor} %)`)
      : '';
  return [
    [text('Type', 'Tipo'), both`${filterKinds[filter.kind]}: ${circuits[filter.kind]}`],
    [text('Point of connection', 'Ponto de conexão'), filter.bus],
    [
      text('System voltage and frequency', 'Tensão e frequência do sistema'),
      both`${busKv} kV, ${frequencyHz} Hz`,
    ],
    [
      text('Highest voltage in the scenarios', 'Maior tensão nos cenários'),
      both`${fixed(result.highestVoltagePu, 3)} pu`,
    ],
    [
      text('Three-phase fault current, from the sources', 'Corrente de curto trifásico, das fontes'),
      shortCircuitAmps === null
        ? text('Not known: ideal source', 'Desconhecida: fonte ideal')
        : both`${shortCircuitAmps / 1000} kA`,
    ],
    [text('Connection', 'Ligação'), connections[filter.connection ?? 'grounded-wye']],
    [text('Like branches', 'Ramos iguais'), both`${branches}`],
    [
      text('Reactive output at system voltage', 'Potência reativa na tensão do sistema'),
      both`${outputKvar} kvar`,
    ],
    [
      text('Tuning', 'Sintonia'),
      text(
        en`Order ${filter.tunedOrder}, ${tunedHertz} Hz${detuning}`,
        pt`Ordem ${filter.tunedOrder}, ${tunedHertz} Hz${detuning}`,
      ),
    ],
    [
      text('Tuning within the tolerances', 'Sintonia dentro das tolerâncias'),
      text(en`Order ${low} to ${high}`, pt`Ordem ${low} a ${high}`),
    ],
    [text('Quality factor at the tuning', 'Fator de qualidade na sintonia'), both`${filter.quality}`],
  ];
}

function nameplateRows(part: Part, { branches }: DesignResult): Row[] {
  const { microfarads, millihenries, ohms, ratedVolts = 0 } = part;
  const { capacitancePercent, inductancePercent, resistancePercent } = toleranceDefaults;
  const reactance: Row = [text('Reactance at the fundamental', 'Reatância na fundamental'), both`${ohms} Ω`];
  if (millihenries !== undefined)
    return [[text('Inductance', 'Indutância'), both`${millihenries} mH ± ${inductancePercent} %`], reactance];
  if (microfarads === undefined)
    return [[text('Resistance', 'Resistência'), both`${ohms} Ω ± ${resistancePercent} %`]];
  const kvar = ratedVolts ** 2 / ohms / 1000;
  return [
    [text('Capacitance', 'Capacitância'), both`${microfarads} µF ± ${capacitancePercent} %`],
    reactance,
    [text('Rated voltage, across it', 'Tensão nominal, entre terminais'), both`${ratedVolts} V`],
    [text('Rated current', 'Corrente nominal'), both`${ratedVolts / ohms} A`],
    [
      text('Rated power', 'Potência nominal'),
      text(
        en`${kvar} kvar, ${branches * kvar} kvar in all`,
        pt`${kvar} kvar, ${branches * kvar} kvar no total`,
      ),
    ],
  ];
}

function partSheet(part: Part, result: DesignResult): Table {
  const isResistor = part.part === 'resistor';
  const inSeries = circuits[result.filter.kind] === IN_SERIES;
  return sheet(
    text(en`${partNames[part.part]}, each branch`, pt`${partNames[part.part]}, por ramo`),
    [
      ...nameplateRows(part, result),
      [text('Continuous current, rms', 'Corrente de serviço, eficaz'), both`${part.rmsAmps} A`],
      [
        text('Continuous voltage, rms and peak', 'Tensão de serviço, eficaz e de pico'),
        text(en`${part.rmsVolts} V and ${part.peakVolts} V`, pt`${part.rmsVolts} V e ${part.peakVolts} V`),
      ],
      [
        text('Power over all orders', 'Potência em todas as ordens'),
        both`${part.kilovoltAmps} ${isResistor ? 'kW' : 'kvar'}`,
      ],
    ],
    isResistor && inSeries
      ? text(
          "This is the whole resistance of the branch. The reactor's own may make it up, with no separate resistor.",
          'Esta é toda a resistência do ramo. A do próprio reator pode bastar, sem resistor separado.',
        )
      : undefined,
  );
}

function currentsTable({ parts }: DesignResult): Table {
  return {
    kind: 'table',
    title: text('Current by order, each branch', 'Corrente por ordem, por ramo'),
    caption: text('Each order in its worst scenario and phase.', 'Cada ordem no seu pior cenário e fase.'),
    columns: [
      { label: terms.order },
      ...parts.map(({ part }) => ({ label: partNames[part], unit: 'A', decimals: 2 })),
    ],
    rows: parts[0].currents.map(({ order }, k) => [order, ...parts.map(({ currents }) => currents[k].amps)]),
  };
}

/** What a manufacturer needs in order to quote. */
export function specificationBlocks(result: DesignResult, frequencyHz: number): Block[] {
  const conditions: Block = {
    kind: 'bullets',
    title: text('Terms', 'Condições'),
    items: [
      text(
        'Capacitors to IEEE 18. The duties above are steady-state values at nominal component values, with no allowance added; rate the parts with a margin for tolerance and growth.',
        'Capacitores conforme a IEEE 18. Os esforços acima são de regime permanente, com componentes nominais e sem folga; dimensione-os com margem para tolerâncias e crescimento.',
      ),
      text(
        'To be stated by the buyer: insulation level, ambient temperature and altitude, enclosure, switching device and operations a year, protection and discharge time.',
        'A informar pelo comprador: nível de isolamento, temperatura ambiente e altitude, invólucro, dispositivo de manobra e manobras por ano, proteção e tempo de descarga.',
      ),
      text(
        'To be stated by the maker: losses, temperature rise, the current up to which the reactor stays linear, short-time current, dimensions and weight.',
        'A informar pelo fabricante: perdas, elevação de temperatura, corrente até a qual o reator é linear, corrente de curta duração, dimensões e peso.',
      ),
    ],
  };
  return [
    sheet(text('General', 'Dados gerais'), generalRows(result, frequencyHz)),
    ...result.parts.map((part) => partSheet(part, result)),
    currentsTable(result),
    conditions,
  ];
}

import { InvalidArgumentError, Option } from 'commander';
import { text, type Text } from '../../core/language/text.ts';
import type { ReadOptions } from '../../core/measurements/read-options.ts';
import type { AddCommand } from './commands.ts';

const separators = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;
const decimalMarks = { point: '.', comma: ',' } as const;

interface Flags extends Pick<
  ReadOptions,
  'dateOrder' | 'harmonicUnit' | 'encoding' | 'sheet' | 'headerLine' | 'skipBadRows'
> {
  standard?: string;
  nominalVolts?: number;
  demandAmps?: number;
  shortCircuitAmps?: number;
  json?: boolean;
  check?: boolean;
  decimal?: keyof typeof decimalMarks;
  separator?: keyof typeof separators;
  sampleRate?: number;
  frequency?: number;
  data?: string;
  mapping?: string;
  showMapping?: boolean;
}

/** Each option with its help, and its choices or the range of its number. */
const options: [flags: string, help: Text, accepts?: string[] | { least: number; most: number }][] = [
  [
    '--standard <id>',
    text(
      'judge by ieee-519, en-50160, prodist or another standard',
      'avalia por ieee-519, en-50160, prodist ou outra norma',
    ),
  ],
  [
    '--nominal-volts <V>',
    text('the nominal voltage, to neutral or line to line', 'a tensão nominal, de fase ou de linha'),
    { least: 1, most: 2e6 },
  ],
  [
    '--short-circuit-amps <A>',
    text('to judge currents by IEEE 519', 'para avaliar correntes pela IEEE 519'),
    { least: 1, most: 1e7 },
  ],
  [
    '--demand-amps <A>',
    text(
      'the maximum demand current (default: the largest read)',
      'a corrente de demanda máxima (padrão: a maior lida)',
    ),
    { least: 0.01, most: 1e6 },
  ],
  ['--json', text('print the whole result as JSON', 'mostra o resultado completo em JSON')],
  ['--check', text('exit with 3 if a limit is broken', 'termina com 3 se algum limite for violado')],
  [
    '--date-order <order>',
    text('how dates are written', 'como as datas estão escritas'),
    ['dmy', 'mdy', 'ymd'],
  ],
  ['--decimal <mark>', text('the decimal mark', 'o separador decimal'), Object.keys(decimalMarks)],
  [
    '--separator <name>',
    text('what lies between columns', 'o que separa as colunas'),
    Object.keys(separators),
  ],
  ['--encoding <name>', text('the code page, such as windows-1250', 'a codificação, como windows-1250')],
  ['--sheet <name>', text('the sheet of a workbook', 'a planilha de uma pasta de trabalho')],
  [
    '--header-line <number>',
    text('the line that names the columns', 'a linha com os nomes das colunas'),
    { least: 1, most: 600 },
  ],
  [
    '--harmonic-unit <unit>',
    text('of harmonics that state none', 'das harmônicas que não a informam'),
    ['percent', 'absolute'],
  ],
  [
    '--sample-rate <Hz>',
    text('of a waveform without times', 'de uma forma de onda sem tempos'),
    { least: 1, most: 1e9 },
  ],
  [
    '--frequency <Hz>',
    text("the grid's nominal frequency", 'a frequência nominal da rede'),
    { least: 10, most: 1000 },
  ],
  [
    '--data <file>',
    text(
      'the .dat of a COMTRADE .cfg, if named otherwise',
      'o .dat de um .cfg COMTRADE, se tiver outro nome',
    ),
  ],
  [
    '--skip-bad-rows',
    text('leave out unreadable rows, with a warning', 'deixa de fora as linhas ilegíveis, com aviso'),
  ],
  ['--show-mapping', text('print what each column is taken for', 'mostra como cada coluna foi entendida')],
  ['--mapping <file>', text('read with a corrected --show-mapping', 'lê com um --show-mapping corrigido')],
];

function readOptionsOf(flags: Flags): ReadOptions {
  const { dateOrder, harmonicUnit, encoding, sheet, headerLine, skipBadRows, decimal, separator } = flags;
  const all: ReadOptions = {
    ...{ dateOrder, harmonicUnit, encoding, sheet, skipBadRows },
    headerLine: headerLine && Math.round(headerLine),
    decimalMark: decimal && decimalMarks[decimal],
    separator: separator && separators[separator],
    sampleRateHz: flags.sampleRate,
    frequencyHz: flags.frequency,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

const nothingToCheck = text(
  'Nothing was judged, so --check has no effect. Name a --standard.',
  'Nada foi avaliado, e --check não tem efeito. Indique uma --standard.',
);

export const addMeasure: AddCommand = (program, terminal) => {
  const command = program
    .command('measure')
    .description(terminal.say(text('analyse a meter file', 'analisa um arquivo de medição')))
    .argument(
      '<meterfile>',
      terminal.say(
        text(
          'COMTRADE, PQDIF, or a table as CSV, TXT or XLSX',
          'COMTRADE, PQDIF ou uma tabela em CSV, TXT ou XLSX',
        ),
      ),
    );
  for (const [flags, help, accepts] of options) {
    const option = new Option(flags, terminal.say(help));
    if (Array.isArray(accepts)) option.choices(accepts);
    else if (accepts) {
      const { least, most } = accepts;
      option.argParser((written) => {
        if (Number(written) >= least && Number(written) <= most) return Number(written);
        throw new InvalidArgumentError(
          terminal.say(
            text(`Give a number from ${least} to ${most}.`, `Informe um número de ${least} a ${most}.`),
          ),
        );
      });
    }
    command.addOption(option);
  }
  command.action(async (file: string, flags: Flags) => {
    const { standard, nominalVolts, demandAmps, shortCircuitAmps, mapping, json, showMapping } = flags;
    const order = {
      file,
      dataPath: flags.data,
      mapping,
      options: readOptionsOf(flags),
      settings: { standard, nominalVolts, demandAmps, shortCircuitAmps },
      json,
      showMapping,
      style: terminal.style,
    };
    terminal.conclude(await terminal.job('command/measure', order), flags.check, nothingToCheck);
  });
};

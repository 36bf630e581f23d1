import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../core/language/text.ts';
import { checkDestination } from '../../projects/files/replace-file.ts';
import type { AddCommand } from '../cli/commands.ts';
import { exitCodes, type Terminal } from '../cli/terminal.ts';
import type { ControllerChoice } from './connections.ts';
import { exampleControllerPath } from './example.ts';

interface StudyOptions {
  study: string;
  variant?: string;
  scenario?: string;
}

interface LinkFlags extends StudyOptions {
  port?: string;
  example?: boolean;
  pace?: string;
  adcBits?: string;
  output?: string;
  json?: boolean;
  check?: boolean;
}

function studyCommand(program: Command, terminal: Terminal, name: string, description: Text): Command {
  const say = (english: string, portuguese: string): string => terminal.say(text(english, portuguese));
  return program
    .command(name)
    .description(terminal.say(description))
    .argument('<file>', say('a project or a case', 'um projeto ou um caso'))
    .requiredOption('--study <id>', say('a study of kind "control"', 'um estudo do tipo "control"'))
    .option(
      '--variant <name>',
      say('the variant of a project (default: the first)', 'a variante do projeto (padrão: a primeira)'),
    )
    .option(
      '--scenario <id>',
      say("the scenario (default: the study's first)", 'o cenário (padrão: o primeiro do estudo)'),
    );
}

function checkOutput(output: string): void {
  const message = text('The name must end in .cfg.', 'O nome deve terminar em .cfg.');
  if (!/\.cfg$/i.test(output)) throw new InputError({ code: 'wrong-extension', file: output, message });
  checkDestination(output);
}

function numberIn(
  flag: string,
  typed: string | undefined,
  least: number,
  most: number,
  whole: boolean,
): number | undefined {
  const value = Number(typed?.trim() || NaN);
  if (typed === undefined) return undefined;
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  const kind = whole ? text('a whole number', 'um número inteiro') : text('a number', 'um número');
  const [from, to] = [String(least), String(most)];
  const message = text(
    en`${flag} takes ${kind} from ${from} to ${to}, not "${typed}".`,
    pt`${flag} aceita ${kind} de ${from} a ${to}, e não "${typed}".`,
  );
  throw new InputError({ code: 'bad-option', message });
}

function controllerOf(command: string[], flags: LinkFlags): ControllerChoice {
  const port = numberIn('--port', flags.port, 0, 65_535, true);
  const choices: ControllerChoice[] = [
    ...(command.length > 0 ? [{ command }] : []),
    ...(port === undefined ? [] : [{ port }]),
    ...(flags.example ? ['example' as const] : []),
  ];
  if (choices.length === 1) return choices[0];
  const message = text(
    'Name one controller: a program after --, or --port, or --example.',
    'Indique um controlador: um programa após --, ou --port, ou --example.',
  );
  throw new InputError({ code: 'bad-option', message });
}

export const addWaveforms: AddCommand = (program, terminal) =>
  studyCommand(
    program,
    terminal,
    'waveforms',
    text(
      "write a control study's waveforms as COMTRADE",
      'grava as formas de onda de um estudo de controle em COMTRADE',
    ),
  )
    .requiredOption(
      '-o, --output <file>',
      terminal.say(text('the .cfg to write, with a .dat beside it', 'o .cfg a gravar, com um .dat ao lado')),
    )
    .action(async (file: string, options: StudyOptions & { output: string }) => {
      checkOutput(options.output);
      terminal.warn(await terminal.job('command/waveforms', { file, ...options }));
      terminal.remark(text(en`Wrote ${options.output}`, pt`Gravado: ${options.output}`));
    });

export const addLink: AddCommand = (program, terminal) => {
  const say = (english: string, portuguese: string): string => terminal.say(text(english, portuguese));
  studyCommand(
    program,
    terminal,
    'link',
    text(
      'run a control study against an outside controller',
      'executa um estudo de controle com um controlador externo',
    ),
  )
    .argument(
      '[program...]',
      say(
        'after --, the controller to start and talk to over its standard streams',
        'após --, o controlador a iniciar, ligado por sua entrada e saída padrão',
      ),
    )
    .option(
      '--port <number>',
      say('wait for a controller on this loopback port', 'aguarda um controlador nesta porta local'),
    )
    .option('--example', say('use the example controller', 'usa o controlador de exemplo'))
    .option(
      '--pace <speed>',
      say(
        'follow the clock, at this multiple of real time (default: lockstep)',
        'segue o relógio, neste múltiplo do tempo real (padrão: passo a passo)',
      ),
    )
    .option(
      '--adc-bits <bits>',
      say("the samples' resolution (default: 12)", 'a resolução das amostras (padrão: 12)'),
    )
    .option(
      '-o, --output <file>',
      say('also write the waveforms to this .cfg', 'grava também as formas de onda neste .cfg'),
    )
    .option('--json', say('print the whole result as JSON', 'mostra o resultado completo em JSON'))
    .option('--check', say('exit with 3 if a limit is broken', 'termina com 3 se algum limite for violado'))
    .action(async (file: string, command: string[], flags: LinkFlags) => {
      const { study, variant, scenario, output, json } = flags;
      if (output !== undefined) checkOutput(output);
      const { printed, notes, compliant } = await terminal.job('command/link', {
        ...{ file, study, variant, scenario, output, json },
        controller: controllerOf(command, flags),
        pace: numberIn('--pace', flags.pace, 0.0001, 100, false),
        adcBits: numberIn('--adc-bits', flags.adcBits, 4, 24, true),
        style: { language: terminal.language, width: terminal.width },
      });
      terminal.warn(notes);
      terminal.print(printed);
      if (flags.check && compliant === false) process.exitCode = exitCodes.limitBroken;
    });
};

export const addExampleController: AddCommand = (program, terminal) =>
  program
    .command('example-controller')
    .description(
      terminal.say(
        text("print the example controller's source", 'mostra o código do controlador de exemplo'),
      ),
    )
    .action(() => terminal.print(readFileSync(exampleControllerPath)));

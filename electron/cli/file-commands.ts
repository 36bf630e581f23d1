import { Option } from 'commander';
import type { FileKind } from '../../core/api/files.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { exportFormats, isOfKind, projectKind, reportKind } from '../../projects/formats/choose-format.ts';
import type { AddCommand } from './commands.ts';
import type { Terminal } from './terminal.ts';

const fileHelp = text('a project, a case or a network file', 'um projeto, um caso ou um arquivo de rede');
const variantHelp = text(
  'the variant of a project (default: the first)',
  'a variante do projeto (padrão: a primeira)',
);

const nothingToCheck = text(
  'This study is bound by no limits or standard, so --check had nothing to judge.',
  'Este estudo não tem limites nem norma, e --check não teve o que julgar.',
);

function outputOption(kinds: FileKind[], terminal: Terminal): Option {
  const extensions = kinds.map(({ extensions: [first] }) => `.${first}`).join(', ');
  const help = text(en`the file to write (${extensions})`, pt`o arquivo a gravar (${extensions})`);
  return new Option('-o, --output <file>', terminal.say(help)).makeOptionMandatory();
}

/** A slip in `-o` must not write a PDF or a project over a network file. */
function requireKind(output: string, kind: FileKind): void {
  if (isOfKind(output, kind)) return;
  const [extension] = kind.extensions;
  const message = text(en`The name must end in .${extension}.`, pt`O nome deve terminar em .${extension}.`);
  throw new InputError({ code: 'wrong-extension', file: output, message });
}

function wrote(output: string, terminal: Terminal): void {
  terminal.remark(text(en`Wrote ${output}`, pt`Gravado: ${output}`));
}

export const addRun: AddCommand = (program, terminal) =>
  program
    .command('run')
    .description(
      terminal.say(text('run a study and print its result', 'executa um estudo e mostra o resultado')),
    )
    .argument('<file>', terminal.say(fileHelp))
    .option(
      '--study <id>',
      terminal.say(
        text(
          'a study of the case (default: a harmonic study)',
          'um estudo do caso (padrão: um estudo harmônico)',
        ),
      ),
    )
    .option('--variant <name>', terminal.say(variantHelp))
    .option(
      '--json',
      terminal.say(text('print the whole result as JSON', 'mostra o resultado completo em JSON')),
    )
    .option(
      '--check',
      terminal.say(text('exit with 3 if a limit is broken', 'termina com 3 se algum limite for violado')),
    )
    .action(
      async (
        file: string,
        { check, ...options }: { study?: string; variant?: string; json?: boolean; check?: boolean },
      ) => {
        const order = { file, ...options, style: terminal.style };
        terminal.conclude(await terminal.job('command/run', order), check, nothingToCheck);
      },
    );

export const addReport: AddCommand = (program, terminal) =>
  program
    .command('report')
    .description(terminal.say(text('write a PDF report', 'grava um relatório em PDF')))
    .argument('<file>', terminal.say(fileHelp))
    .addOption(outputOption([reportKind], terminal))
    .option(
      '--study <id>',
      terminal.say(text('a study to include; can be repeated', 'um estudo a incluir; pode ser repetido')),
      (id, ids: string[] = []) => [...ids, id],
    )
    .option(
      '--variant <names...>',
      terminal.say(text('the variants to report and compare', 'as variantes a relatar e comparar')),
    )
    .action(
      async (
        file: string,
        { output, study, variant }: { output: string; study?: string[]; variant?: string[] },
      ) => {
        requireKind(output, reportKind);
        const { language, isLanguageChosen } = terminal;
        const order = { file, output, studies: study, variants: variant, language, isLanguageChosen };
        terminal.warn(await terminal.job('command/report', order));
        wrote(output, terminal);
      },
    );

export const addImport: AddCommand = (program, terminal) =>
  program
    .command('import')
    .description(
      terminal.say(
        text('make a project from a network file', 'cria um projeto a partir de um arquivo de rede'),
      ),
    )
    .argument('<file>', terminal.say(fileHelp))
    .addOption(outputOption([projectKind], terminal))
    .action(async (file: string, { output }: { output: string }) => {
      requireKind(output, projectKind);
      terminal.warn(await terminal.job('command/import', { file, output }));
      wrote(output, terminal);
    });

export const addExport: AddCommand = (program, terminal) =>
  program
    .command('export')
    .description(terminal.say(text('write the network in another format', 'grava a rede em outro formato')))
    .argument('<file>', terminal.say(fileHelp))
    .addOption(outputOption(exportFormats, terminal))
    .option('--variant <name>', terminal.say(variantHelp))
    .action(async (file: string, options: { output: string; variant?: string }) => {
      terminal.warn(await terminal.job('command/export', { file, ...options, language: terminal.language }));
      wrote(options.output, terminal);
    });

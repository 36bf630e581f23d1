import type { Command } from 'commander';
import { text } from '../../core/language/text.ts';
import { printable } from './printable.ts';
import type { Terminal } from './terminal.ts';

/** Commander's own words, which it has only in English. */
const inPortuguese: [RegExp, string][] = [
  [/^Usage:/, 'Uso:'],
  [/^Arguments:/, 'Argumentos:'],
  [/^Options:/, 'Opções:'],
  [/^Global Options:/, 'Opções gerais:'],
  [/^Commands:/, 'Comandos:'],
  [/^error:/, 'erro:'],
  [/unknown option/, 'opção desconhecida'],
  [/missing required argument/, 'falta o argumento'],
  [/required option ('.*') not specified/, 'falta a opção $1'],
  [/option ('.*') argument missing/, 'falta o valor da opção $1'],
  [/option ('.*') argument ('.*') is invalid/, 'o valor $2 não serve para a opção $1'],
  [/Allowed choices are/, 'Os valores aceitos são'],
  [/too many arguments.*/, 'há argumentos demais.'],
  [/Did you mean( one of)?/, 'Você quis dizer'],
];

const exitCodesHelp = text(
  'Exit codes: 0 done, 1 could not be solved, 2 bad input, 3 a limit is broken (with --check).',
  'Códigos de saída: 0 concluído, 1 sem solução, 2 entrada inválida, 3 limite violado (com --check).',
);

/** Puts the help and the usage errors in the terminal's language. Commands added later inherit this. */
export function configureUsage(program: Command, terminal: Terminal): void {
  const translate = (words: string): string =>
    terminal.language === 'en'
      ? words
      : inPortuguese.reduce((all, [from, to]) => all.replace(from, to), words);
  program
    .exitOverride()
    .helpOption('-h, --help', terminal.say(text('show this help', 'mostra esta ajuda')))
    .helpCommand(
      'help [command]',
      terminal.say(text("show a command's help", 'mostra a ajuda de um comando')),
    )
    .configureHelp({ styleTitle: translate, optionDescription: (option) => option.description })
    .configureOutput({ outputError: (message, write) => write(`${printable(translate(message.trim()))}\n`) })
    .showHelpAfterError(
      terminal.say(text('Add --help to see the usage.', 'Acrescente --help para ver o uso.')),
    )
    .addHelpText('after', `\n${terminal.say(exitCodesHelp)}`);
}

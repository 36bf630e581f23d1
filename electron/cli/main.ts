import { parseArgs } from 'node:util';
import { Command, CommanderError, Option } from 'commander';
import { languages, text } from '../../core/language/text.ts';
import { version } from '../installation.ts';
import { commands } from './commands.ts';
import { exitCodes, Terminal } from './terminal.ts';
import { configureUsage } from './usage.ts';

/** The language is needed before the commands can be described, so it is read ahead of the rest. */
const { language } = parseArgs({ options: { language: { type: 'string' } }, strict: false }).values;
const terminal = new Terminal(typeof language === 'string' ? language : undefined);

const program = new Command('sintonia');
configureUsage(program, terminal);
program
  .description(
    terminal.say(
      text(
        'Harmonic studies of power systems. With no command, opens the workbench.',
        'Estudos harmônicos de sistemas elétricos. Sem comando, abre a bancada.',
      ),
    ),
  )
  .version(version, '-V, --version', terminal.say(text('show the version', 'mostra a versão')))
  .addOption(
    new Option(
      '--language <en|pt>',
      terminal.say(text("the language (default: the system's)", 'o idioma (padrão: o do sistema)')),
    ).choices([...languages, 'pt-BR']),
  )
  .option(
    '--browser',
    terminal.say(
      text(
        'open the workbench in a browser, not in Electron',
        'abre a bancada em um navegador, não no Electron',
      ),
    ),
  )
  .argument(
    '[project]',
    terminal.say(text('a project or a network file to open', 'um projeto ou arquivo de rede a abrir')),
  )
  .allowExcessArguments()
  .action(async (_project, { browser = false }: { browser?: boolean }) => {
    const { openWorkbench } = await import('./open-workbench.ts');
    await openWorkbench(program, { browser }, terminal);
  });
for (const addCommand of commands) addCommand(program, terminal);
for (const command of program.commands) command.allowExcessArguments(false);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? exitCodes.done : exitCodes.badInput;
  else terminal.fail(error);
} finally {
  await terminal.close();
}

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { HostError } from '../../core/api/envelope.ts';
import { didYouMean } from '../../core/case/nearest.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { checkFile } from '../../projects/files/file-limits.ts';
import { defaultDataFolder, UserData } from '../../projects/store/user-data.ts';
import { isCheckout, root } from '../installation.ts';
import { electronBinary, fetchElectronBinary, hasDisplay } from './electron-binary.ts';
import type { Terminal } from './terminal.ts';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Electron that fails sooner than this never opened a window. */
const startUpMs = 5000;

const fetching = text(
  'Fetching Electron (once). To go without it, start with --browser.',
  'Baixando o Electron (uma única vez). Para dispensá-lo, inicie com --browser.',
);
const noElectron = text(
  'Electron is not available here, so the workbench runs in your browser.',
  'O Electron não está disponível aqui, então a bancada roda no seu navegador.',
);

/** The one file named after `sintonia`. A word that is no file is taken for a misspelt command. */
function fileToOpen({ args: [first, ...rest], commands }: Command): string | undefined {
  if (first === undefined) return undefined;
  if (!existsSync(first) && extname(first) === '') {
    const guess = didYouMean(
      first,
      commands.map((command) => command.name()),
    );
    const message = text(
      en`"${first}" is neither a command nor a file.${guess}`,
      pt`"${first}" não é um comando nem um arquivo.${guess}`,
    );
    throw new InputError({ code: 'unknown-command', message });
  }
  if (rest.length > 0) {
    const message = text(
      'Name one file to open, or put a command first.',
      'Indique um só arquivo para abrir, ou comece com um comando.',
    );
    throw new InputError({ code: 'too-many-files', message });
  }
  checkFile(first);
  return resolve(first);
}

function buildIfCheckout(parts: string[]): void {
  if (!isCheckout) return;
  const { status } = spawnSync(process.execPath, [join(root, 'build', 'build.ts'), ...parts], {
    stdio: ['ignore', 2, 2],
  });
  const message = text('The workbench could not be built.', 'Não foi possível compilar a bancada.');
  if (status !== 0) throw new HostError('defect', { code: 'build-failed', message });
}

async function usableElectron(terminal: Terminal): Promise<string | undefined> {
  if (!hasDisplay()) return undefined;
  const notice = setTimeout(() => terminal.remark(fetching), 2000);
  const binary = electronBinary() ?? (await fetchElectronBinary());
  clearTimeout(notice);
  return binary;
}

/** Gives false if Electron could not start, as where a system library is missing. */
async function runElectron(binary: string, file: string | undefined): Promise<boolean> {
  buildIfCheckout(['renderer', 'page', 'node']);
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const started = performance.now();
  const child = spawn(binary, file ? [root, file] : [root], { stdio: 'inherit', env });
  const stop = (): void => void child.kill();
  for (const signal of stopSignals) process.on(signal, stop);
  const [code] = await once(child, 'exit').catch(() => [1]);
  for (const signal of stopSignals) process.off(signal, stop);
  if (code === 0 || child.killed) return true;
  if (performance.now() - started < startUpMs) return false;
  process.exitCode = 1;
  return true;
}

async function runBrowserHost(
  userData: UserData,
  file: string | undefined,
  terminal: Terminal,
): Promise<void> {
  buildIfCheckout(['renderer', 'page']);
  const { Workbench } = await import('../session/workbench.ts');
  const { startBrowserHost } = await import('../browser-host/server.ts');
  const workbench = new Workbench(userData);
  const host = await startBrowserHost(workbench, file);
  const stopped = new Promise((stop) => stopSignals.forEach((signal) => process.on(signal, stop)));
  terminal.remark(
    text(
      'Open this address in a browser on this computer. Ctrl+C stops it.',
      'Abra este endereço em um navegador deste computador. Ctrl+C encerra.',
    ),
  );
  terminal.print(`${host.address}\n`);
  workbench.warmUp();
  await stopped;
  await host.close();
}

/** Returns when the user closes the workbench. */
export async function openWorkbench(
  program: Command,
  { browser }: { browser: boolean },
  terminal: Terminal,
): Promise<void> {
  const file = fileToOpen(program);
  const userData = new UserData(defaultDataFolder(), terminal.language);
  if (terminal.isLanguageChosen) userData.setPreferences({ language: terminal.language });
  if (!browser) {
    const binary = await usableElectron(terminal);
    if (binary && (await runElectron(binary, file))) return;
    terminal.remark(noElectron);
  }
  await runBrowserHost(userData, file, terminal);
}

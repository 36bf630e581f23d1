import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog } from 'electron';
import { z } from 'zod';
import { failureOf } from '../../core/api/envelope.ts';
import { describeFault } from '../../core/language/faults.ts';
import { defaultDataFolder, UserData } from '../../projects/store/user-data.ts';
import { languageOf, version } from '../installation.ts';
import { Workbench } from '../session/workbench.ts';
import { Desktop } from './desktop.ts';
import { declarePageScheme, servePage } from './page-source.ts';

const launchSchema = z.object({ files: z.array(z.string()) }).catch({ files: [] });

/** Unpackaged, the first argument that is not a switch is the app's own folder. */
const files = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .slice(app.isPackaged ? 0 : 1)
  // A Linux desktop may name a file by its URL.
  .map((path) => (path.startsWith('file://') ? fileURLToPath(path) : resolve(path)));

let desktop: Desktop | undefined;

function launch(paths: string[]): void {
  if (paths.length === 0) desktop?.newWindow();
  for (const path of paths) desktop?.open(path);
}

function start(): void {
  const workbench = new Workbench(
    new UserData(defaultDataFolder(), languageOf(app.getPreferredSystemLanguages().at(0) ?? 'en')),
  );
  process.on('uncaughtException', (error) => {
    const [fault] = failureOf(error).faults;
    dialog.showErrorBox('Sintonia', describeFault(fault)[workbench.userData.preferences.language]);
  });
  app.setAboutPanelOptions({ applicationName: 'Sintonia', applicationVersion: version });
  servePage();
  desktop = new Desktop(workbench);
  launch(files);
  workbench.warmUp();

  app.on('activate', () => desktop?.windows.length === 0 && launch([]));
  app.on('window-all-closed', () => process.platform !== 'darwin' && app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workbench.close().finally(() => app.exit());
  });
}

const chromiumFolder = resolve(defaultDataFolder(), 'chromium');
mkdirSync(chromiumFolder, { recursive: true, mode: 0o700 });
app.setPath('userData', chromiumFolder);

if (app.requestSingleInstanceLock({ files })) {
  declarePageScheme();
  app.on('second-instance', (_event, _arguments, _folder, data) => launch(launchSchema.parse(data).files));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (desktop) desktop.open(path);
    else files.push(path);
  });
  // Not awaited: the app does not become ready until this module has finished loading.
  void app.whenReady().then(start);
} else app.quit();

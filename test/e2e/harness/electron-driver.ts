import { _electron } from '@playwright/test';
import { electronBinary } from '../../../electron/cli/electron-binary.ts';
import { pageScheme } from '../../../electron/desktop/channels.ts';
import { root } from '../../../electron/installation.ts';
import { viewport, type Driver, type Launch } from './driver.ts';

declare global {
  /** In Electron's main process: how to answer each dialog that is open. */
  var openDialogs: ((paths: string[]) => void)[];
}

export async function driveElectron({ file, env }: Launch, watch: (driver: Driver) => void): Promise<Driver> {
  const app = await _electron.launch({
    executablePath: electronBinary(),
    args: file ? [root, file] : [root],
    env: env as Record<string, string>,
  });
  // Native dialogs cannot be clicked from here, so they are replaced by ones that wait for `answerDialog`.
  await app.evaluate(({ dialog }) => {
    globalThis.openDialogs = [];
    const answer = (): Promise<string[]> => new Promise((resolve) => globalThis.openDialogs.push(resolve));
    dialog.showOpenDialog = () =>
      answer().then((filePaths) => ({ canceled: filePaths.length === 0, filePaths }));
    dialog.showSaveDialog = () =>
      answer().then(([filePath = '']) => ({ canceled: filePath === '', filePath }));
  });
  const page = await app.firstWindow();
  await page.setViewportSize(viewport);
  const driver: Driver = {
    page,
    ownAddresses: [`${pageScheme}://`],
    answerDialog: (paths) =>
      app.evaluate(async (_, chosen) => {
        while (globalThis.openDialogs.length === 0) await new Promise((resolve) => setTimeout(resolve, 20));
        globalThis.openDialogs.shift()?.(chosen);
      }, paths),
    menu: (command) =>
      app.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()?.getMenuItemById(id)?.click(), command),
    async kill() {
      const closed = app.waitForEvent('close');
      // Sent from within, since on Windows the process that was launched is a shell.
      app.evaluate(() => process.kill(process.pid, 'SIGKILL')).catch(() => {});
      await closed;
    },
    stop: () => app.close(),
  };
  watch(driver);
  return driver;
}

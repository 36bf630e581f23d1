import { existsSync } from 'node:fs';
import { chromium, type Browser } from '@playwright/test';
import { menuCommands, type MenuCommand } from '../../../core/api/menu.ts';
import { startHost } from '../../host-process.ts';
import { viewport, type Driver, type Launch } from './driver.ts';
import { chromiumBinary } from './hosts.ts';

/** No name resolves, so a stray request is recorded but goes nowhere. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: chromiumBinary(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

export async function driveBrowser(
  browser: Browser,
  { file, env }: Launch,
  watch: (driver: Driver) => void,
): Promise<Driver> {
  const host = await startHost({ file, env });
  const context = await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  const { origin } = new URL(host.address);
  const driver: Driver = {
    page,
    ownAddresses: [`${origin}/`, `${origin.replace('http', 'ws')}/`],
    async answerDialog(paths) {
      const frame = await page.locator('#file-picker iframe').elementHandle();
      const picker = page.frameLocator('#file-picker iframe');
      const isSaving =
        (await picker
          .locator('.primary')
          .waitFor()
          .then(() => picker.locator('[name=folder]').count())) > 0;
      const replaces = isSaving && paths.length > 0 && existsSync(paths[0]);
      await picker.locator('[name=name]').fill(paths.map((path) => `"${path}"`).join(' '));
      await picker.locator(paths.length > 0 ? '.primary' : '#cancel').click({ noWaitAfter: true });
      if (replaces) await picker.locator('[value=replace]').click({ noWaitAfter: true });
      await frame?.waitForElementState('hidden');
    },
    async menu(command) {
      const { shortcut } = menuCommands[command as MenuCommand];
      if (!shortcut) throw new Error(`"${command}" has no shortcut: click its button instead`);
      await page.keyboard.press(
        shortcut.replace('CmdOrCtrl', 'ControlOrMeta').replace(/\+([A-Z])$/, '+Key$1'),
      );
    },
    async kill() {
      await host.stop('SIGKILL');
      await context.close();
    },
    async stop() {
      await context.close();
      await host.stop();
    },
  };
  watch(driver);
  await page.goto(host.address);
  return driver;
}

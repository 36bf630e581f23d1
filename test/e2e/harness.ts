import { test as base, expect, type Browser } from '@playwright/test';
import { launchChromium } from './harness/browser-driver.ts';
import { availableHosts } from './harness/hosts.ts';
import { WorkbenchApp } from './harness/workbench-app.ts';

export { expect };

const noHost =
  'Neither Chromium nor Electron is installed. Install Chromium, or name it in SINTONIA_CHROMIUM.';

/** Every test gets an `app` to start, and fails if its page reached beyond the host or threw. */
export const test = base.extend<{ app: WorkbenchApp }, { chromium: Browser | undefined }>({
  chromium: [
    async ({ playwright: _ }, use, { project }) => {
      const isWanted = project.name === 'browser' && availableHosts().includes('browser');
      const browser = isWanted ? await launchChromium() : undefined;
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],
  app: async ({ chromium }, use, testInfo) => {
    if (availableHosts().length === 0 && process.env.CI) throw new Error(noHost);
    testInfo.skip(availableHosts().length === 0, noHost);
    const app = new WorkbenchApp(chromium);
    await use(app);
    if (testInfo.status !== testInfo.expectedStatus) await app.picture(testInfo.outputPath('failure.png'));
    await app.dispose();
    expect(app.outsideRequests).toEqual([]);
    expect(app.pageErrors).toEqual([]);
  },
});

/**
 * Takes the manual's screenshots by doing the tutorial's job: `npm run screenshots`. It needs Chromium, and
 * ImageMagick's `mogrify` to bring the files down to a palette.
 */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { find } from './e2e/editor-steps.ts';
import { launchChromium } from './e2e/harness/browser-driver.ts';
import buildFirst from './e2e/harness/build-first.ts';
import { WorkbenchApp } from './e2e/harness/workbench-app.ts';
import { chooseFromMenu, enter, figure, goTo, press, verdict } from './e2e/workbench-steps.ts';

const folder = join(import.meta.dirname, '..', 'docs', 'images');

async function shoot(page, name) {
  await page.mouse.move(700, 20);
  await page.evaluate(() => document.activeElement.blur());
  await page.getByRole('img', { name: 'Working' }).first().waitFor({ state: 'hidden' });
  await page.waitForTimeout(2000);
  const path = join(folder, `${name}.png`);
  await page.screenshot({ path, style: '[data-testid=toast] { visibility: hidden }' });
  execFileSync('mogrify', ['+dither', '-colors', '255', '-strip', '-define', 'png:format=png8', path]);
}

async function understand(page) {
  await page.locator('[data-example=industrial-plant]').click();
  await verdict(page).waitFor();
  await shoot(page, 'results');
  await find(page, 'Main');
  await figure(page, 'Impedance scan').waitFor();
  await press(page, 'Show the whole network');
  await shoot(page, 'workbench');
}

async function measure(page) {
  await goTo(page, 'meters');
  await press(page, 'Add the sample recordings');
  await verdict(page).waitFor();
  await shoot(page, 'meters');
  await press(page, 'Estimate the network…');
  await press(page.getByRole('dialog'), 'Estimate');
  await page.getByText('By estimate').waitFor();
  await shoot(page, 'estimate');
  await press(page, 'Save as variant');
  await press(page, 'See its results');
}

async function remedy(page) {
  await press(page, 'Fix this network');
  await page.getByTestId('reasons').waitFor();
  await shoot(page, 'fix');
  await press(page.locator('[data-remedy=active]'), 'Save as variant');
  await chooseFromMenu(page, page.getByTestId('variant-switcher'), 'Active filters');
  await goTo(page, 'studies');
  await press(page, 'Add a study');
  await page.locator('[data-kind=control]').click();
  await press(page, 'Run');
  await press(page, 'Timeline');
  await shoot(page, 'control');
}

async function handOver(page) {
  await goTo(page, 'compare');
  await verdict(page).waitFor();
  await shoot(page, 'compare');
  await press(page, 'Put in the report');
  await enter(page.getByRole('textbox', { name: 'Client' }), 'Example Plastics');
  await enter(page.getByRole('textbox', { name: 'Revision' }), 'A');
  await shoot(page, 'report');
}

buildFirst();
const browser = await launchChromium();
const app = new WorkbenchApp(browser);
try {
  const page = await app.start({ language: 'en', theme: 'light' });
  page.setDefaultTimeout(180_000);
  for (const part of [understand, measure, remedy, handOver]) await part(page);
} finally {
  await app.dispose();
  await browser.close();
}

import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { coarse, limits, plant } from '../unit/control/networks.ts';
import { expect, test } from './harness.ts';
import { figure, goTo, keyFigure, press, reportText, verdict } from './workbench-steps.ts';

const study = {
  id: 'switching',
  kind: 'control',
  filters: [{ bus: 'plant', maxAmps: 30 }],
  events: [{ kind: 'capacitor', atSeconds: 0.3, capacitor: 'bank', connected: false }],
  endSeconds: 1.2,
  sampleHz: 4000,
  limits,
  ...coarse,
};

async function runStudy(app) {
  const page = await app.startWith(plant({ studies: [study] }));
  await goTo(page, 'studies');
  await page.getByText('switching', { exact: true }).first().click();
  await press(page, 'Run');
  await expect(verdict(page)).toHaveAttribute('data-tone', 'good');
  return page;
}

test('a run is explored at the cursor, exported, compared, analysed and reported', async ({ app }) => {
  const page = await runStudy(app);
  await page.getByRole('button', { name: /Capacitor bank is switched off/ }).click();
  await expect(page.getByTestId('cursor-time')).toHaveText('Cursor at 0.300 s');
  await page.getByRole('slider', { name: 'Cursor' }).press('ArrowRight');
  await expect(page.getByTestId('cursor-time')).toHaveText('Cursor at 0.301 s');
  await expect(figure(page, 'Current of the filter at bus plant')).toBeVisible();

  await press(page, 'Export COMTRADE…');
  expect(readFileSync(await app.save('run.cfg'), 'ascii')).toContain('6,6A,0D');
  expect(readFileSync(app.path('run.dat')).length).toBe(4800 * (8 + 2 * 6));

  await page.getByLabel('Fixed gain').uncheck();
  await press(page, 'Compare side by side');
  const strategies = figure(page, 'Strategies at the end of the run');
  await expect(strategies).toContainText('Load-current detection');
  await expect(strategies).not.toContainText('Fixed gain');

  await press(page, 'Analyse stability');
  await expect(verdict(page)).toContainText('The control is stable');
  await expect(figure(page, 'Margins')).toContainText('base, from 0.3 s');

  const report = await reportText(app, 'control.pdf');
  for (const title of ['Voltage THD against time', 'Strategies at the end of the run', 'Nyquist plot'])
    expect(report).toContain(title);
});

test('the user saves the example controller, starts it, and links to it', async ({ app }) => {
  const page = await runStudy(app);
  await press(page, 'Save the example controller…');
  const script = await app.save('controller.mjs');
  await page.getByLabel('Port', { exact: true }).fill('');
  await press(page, 'Wait for my controller');
  const command = await page.getByText(/^node example-controller\.mjs --port \d+$/).textContent();
  const controller = spawn(process.execPath, [script, '--port', command.split(' ').at(-1)]);
  try {
    await expect(keyFigure(page, 'Controller')).toContainText('Example controller', { timeout: 60_000 });
    await expect(keyFigure(page, 'Samples')).toContainText('4,800');
  } finally {
    controller.kill();
  }
});

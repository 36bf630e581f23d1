import { writeFileSync } from 'node:fs';
import plant from '../../projects/examples/cases/industrial-plant.json' with { type: 'json' };
import { writeSampleSurvey } from '../../projects/examples/sample-survey.ts';
import { comtradeRecord } from '../unit/meters/comtrade-writer.ts';
import { expect, test } from './harness.ts';
import { figure, goTo, keyFigure, press, reportText, verdict } from './workbench-steps.ts';

function written(app, name, content) {
  writeFileSync(app.path(name), content);
  return app.path(name);
}

async function openMeters(app, draft) {
  const page = await app.startWith(draft);
  await goTo(page, 'meters');
  return page;
}

async function addFiles(app, ...paths) {
  await press(app.page, 'Add meter files…');
  await app.choose(...paths);
}

test('meter files become an estimate, a variant and a chapter of the report', async ({ app }) => {
  const unknown = {
    ...plant,
    loads: plant.loads.map(({ spectrum, ...load }) => (spectrum ? { ...load, harmonicModel: 'none' } : load)),
  };
  const page = await openMeters(app, unknown);
  await addFiles(app, ...writeSampleSurvey(app.path('')).map(({ path }) => path));
  await expect(page.getByTestId('layout-found')).toContainText('Voltage L1, L2, L3: rms and orders 3–25');
  await press(page.getByRole('dialog'), 'Import');
  await expect(verdict(page)).toContainText('Pumps (simulated) does not comply with IEEE 519-2022');
  await expect(figure(page, 'Measured and simulated voltage at bus Pumps')).toBeAttached();

  await press(page, 'Estimate the network…');
  await expect(page.getByLabel('Extruders (simulated): bus')).toHaveValue('Extruders');
  await page.getByLabel('Extruders (simulated): current').selectOption('Arriving by T3');
  await press(page.getByRole('dialog'), 'Estimate');
  await expect(verdict(page)).toContainText('By estimate: Does not comply');
  const estimated = /\d+\.\d\d/.exec(await keyFigure(page, 'Highest THD').innerText())[0];

  const report = await reportText(app, 'survey.pdf');
  for (const words of [
    'Main (simulated)',
    'Distortion against the limits',
    'Estimated voltage THD by bus',
    'Where the next meter should go',
  ]) {
    expect(report).toContain(words);
  }

  await goTo(page, 'studies');
  await press(page, 'Save as variant');
  await press(page, 'See its results');
  await expect(keyFigure(page, 'Highest THD')).toContainText(estimated);
});

test('a mapping is corrected, kept for the next file, and the date is asked for', async ({ app }) => {
  const page = await openMeters(app, plant);
  const table = (day) => `When;<img src=x>\n${day}/04/2024 10:00;4,5\n${day}/04/2024 10:10;9,5\n`;
  const dialog = page.getByRole('dialog');
  await addFiles(app, written(app, 'first.csv', table('03')));
  await dialog.getByLabel('<img src=x>: holds').selectOption('THD');
  await expect(page.getByTestId('layout-found')).toContainText('Voltage L1: THD');
  await press(dialog, 'Import');
  await expect(dialog).toContainText('can be 2024-04-03 or 2024-03-04');
  await dialog.getByLabel('Dates').selectOption('Day first');
  await press(dialog, 'Import');
  await expect(page.getByText('2024-04-03 10:00:00 to')).toBeVisible();

  await addFiles(app, written(app, 'second.csv', table('05')));
  await expect(dialog).toContainText('the mapping that you kept');
  await press(dialog, 'Import');
  await expect(verdict(page)).toContainText('second is over the limits');
  await press(page, 'Remove this measurement');
  await expect(verdict(page)).toContainText('first');
  await press(page.getByTestId('toast'), 'Undo');
  await expect(verdict(page)).toContainText('second');
});

test("a recorded current becomes a load's spectrum", async ({ app }) => {
  const page = await openMeters(app, plant);
  const { cfg, dat } = comtradeRecord();
  await addFiles(app, written(app, 'record.cfg', cfg), written(app, 'record.dat', dat));
  await expect(figure(page, 'Waveforms')).toContainText('5.00');
  await press(page, 'Use as a spectrum…');
  await page.getByRole('dialog').getByRole('combobox', { name: 'Load' }).selectOption('Air compressors');
  await press(page.getByRole('dialog'), 'Apply');
  await expect(page.getByTestId('toast')).toContainText('Spectrum from “record”');
});

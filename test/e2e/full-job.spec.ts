import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import plant from '../../projects/examples/cases/industrial-plant.json' with { type: 'json' };
import { writeSampleSurvey } from '../../projects/examples/sample-survey.ts';
import { launcher } from '../host-process.ts';
import { expect, test } from './harness.ts';
import {
  chooseFromMenu,
  enter,
  figure,
  goTo,
  keyFigure,
  press,
  reportText,
  verdict,
} from './workbench-steps.ts';

const thdShown = async (page) => Number(await keyFigure(page, 'Highest THD').locator('strong').textContent());

test('a whole job: import a feeder, add meter files, estimate, fix, simulate, compare, report', async ({
  app,
}) => {
  writeFileSync(app.path('plant.json'), JSON.stringify(plant));
  execFileSync(process.execPath, [launcher, 'export', app.path('plant.json'), '-o', app.path('plant.xlsx')], {
    stdio: 'ignore',
  });
  const page = await app.start();
  await page.getByRole('button', { name: 'Import a network' }).click();
  await app.choose('plant.xlsx');
  await expect(verdict(page)).toContainText('Does not comply with IEEE 519-2022');
  const modelled = await thdShown(page);

  await goTo(page, 'meters');
  await press(page, 'Add meter files…');
  await app.choose(...writeSampleSurvey(app.folder).map(({ path }) => path));
  await press(page.getByRole('dialog'), 'Import');
  await expect(verdict(page)).toContainText('Pumps');
  await press(page, 'Estimate the network…');
  await press(page.getByRole('dialog'), 'Estimate');
  await expect(verdict(page)).toContainText('By estimate');
  const estimated = await thdShown(page);
  // The survey's largest drives draw 12 % more harmonic current than the model's.
  expect(estimated / modelled).toBeCloseTo(1.1, 1);

  await press(page, 'Save as variant');
  await press(page, 'See its results');
  await expect(keyFigure(page, 'Highest THD')).toContainText(estimated.toFixed(2));
  await press(page, 'Fix this network');
  await expect(page.getByTestId('reasons')).toBeVisible({ timeout: 120_000 });
  await press(page.locator('[data-remedy=active]'), 'Save as variant');
  await chooseFromMenu(page, page.getByTestId('variant-switcher'), 'Active filters');
  await expect(page.getByTestId('standing')).toHaveText('Within limits');

  await goTo(page, 'studies');
  await press(page, 'Add a study');
  await page.locator('[data-kind=control]').click();
  await enter(page.getByRole('textbox', { name: 'End (s)' }), '1');
  await press(page, 'Run');
  await expect(keyFigure(page, 'Highest THD at the start')).toContainText(estimated.toFixed(1), {
    timeout: 120_000,
  });
  await expect(verdict(page)).toHaveAttribute('data-tone', 'good');

  await goTo(page, 'compare');
  await expect(figure(page, 'Scorecard').locator('tbody tr')).toHaveText([
    new RegExp(`Base.*Fail.*${modelled.toFixed(2)}`),
    new RegExp(`As measured.*Fail.*${estimated.toFixed(2)}`),
    /Active filters.*Pass/,
  ]);

  await press(page, 'Put in the report');
  await enter(page.getByRole('textbox', { name: 'Client' }), 'Northern Plastics');
  await page.getByRole('textbox', { name: 'Remarks' }).fill('Measured during a week of full production.');
  await page.getByLabel('Appendix: detailed results').uncheck();
  const report = await reportText(app, 'job.pdf');
  const chapters = [
    'Measurements',
    'State estimation',
    'Recommended',
    'Filter control in time',
    'Comparison of variants',
  ];
  for (const words of ['Northern Plastics', 'a week of full production', estimated.toFixed(2), ...chapters])
    expect(report).toContain(words);
  expect(report).not.toContain('Voltage by order');
});

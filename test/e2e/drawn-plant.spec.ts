import { parseCase } from '../../core/case/parse.ts';
import { typicalSpectra } from '../../core/standards/typical-spectra.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import { expect, test } from './harness.ts';
import { enter, figure, goTo, keyFigure, press, reportText, verdict } from './workbench-steps.ts';

const choke = typicalSpectra.find(({ id }) => id === 'six-pulse-3-percent-choke');

/** What the test draws, written out, for the figures that the screen and the PDF must then show. */
const plant = {
  format: 'sintonia-case/1',
  name: 'Bottling plant',
  frequencyHz: 60,
  buses: [
    { id: 'Utility', kv: 13.8 },
    { id: 'Plant', kv: 0.48 },
  ],
  sources: [{ id: 'Grid', bus: 'Utility', voltagePu: 1, shortCircuitMva: 200, xOverR: 10 }],
  transformers: [{ id: 'T1', from: 'Utility', to: 'Plant', ratedKva: 1500, rPercent: 1, xPercent: 5.75 }],
  spectra: [{ id: 'choke', harmonics: choke.harmonics }],
  loads: [
    { id: 'Drives', bus: 'Plant', kw: 820.5, kvar: 260, spectrum: 'choke' },
    { id: '=1+1', bus: 'Plant', kw: 300, kvar: 140.25 },
  ],
};
const filter = { id: 'F5', bus: 'Plant', kind: 'tuned', kvar: 400, tunedOrder: 4.7, quality: 40 };
const thdOf = (draft) => runHarmonics(parseCase(draft), {}).scenarios[0].buses[1].thdPercent.toFixed(2);

const utilityAt = { x: 380, y: 140 };
const plantAt = { x: 380, y: 340 };

/** Picks a tool, clicks the diagram, and fills in the inspector. */
async function draw(page, tool, places, fields) {
  await press(page.getByRole('toolbar'), tool);
  for (const position of places) await page.locator('.stage canvas').click({ position });
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await expect(inspector.getByLabel('Name')).toHaveValue(new RegExp(`^${tool}`));
  for (const [label, value] of Object.entries(fields))
    await enter(inspector.getByLabel(label, { exact: true }), value);
}

test('a plant drawn from nothing fails, passes with a filter, and both reach the PDF', async ({ app }) => {
  const page = await app.start();
  await page.getByRole('button', { name: 'New project' }).click();
  await enter(page.getByRole('dialog').getByLabel('Name'), plant.name);

  await draw(page, 'Bus', [utilityAt], { 'Nominal voltage (kV)': '13.8', Name: 'Utility' });
  await draw(page, 'Bus', [plantAt], { 'Nominal voltage (kV)': '0.48', Name: 'Plant' });
  await draw(page, 'Source', [utilityAt], { 'Short-circuit power (MVA)': '200', 'X/R': '10' });
  await draw(page, 'Transformer', [utilityAt, plantAt], {
    'Rating (kVA)': '1500',
    'Resistance (%)': '1',
    'Reactance (%)': '5.75',
  });

  await goTo(page, 'tables');
  await page.getByRole('button', { name: 'Loads' }).click();
  await page.evaluate(() =>
    navigator.clipboard.writeText('Drives\tPlant\t820,5\t260\r\n=1+1\tPlant\t300\t140,25\r\n'),
  );
  await page.getByRole('gridcell').first().click();
  await page.keyboard.press('ControlOrMeta+KeyV');
  await page.getByRole('gridcell', { name: 'Drives' }).click();
  await press(page, 'Use a typical spectrum…');
  await page.getByRole('dialog').getByRole('button', { name: choke.title.en }).click();
  await press(page, 'Use this spectrum');

  await expect(page.getByTestId('standing')).toHaveText('Over the limits');
  await goTo(page, 'results');
  await expect(verdict(page)).toContainText('Does not comply with IEEE 519');
  await expect(keyFigure(page, 'Highest THD')).toContainText(thdOf(plant));

  await goTo(page, 'variants');
  await press(page, 'Duplicate the current one');
  await enter(page.getByRole('region', { name: 'Base (2)' }).getByLabel('Name'), 'With a filter');
  await goTo(page, 'diagram');
  await draw(page, 'Passive filter', [plantAt], {
    'Capacitor rating (kvar)': '400',
    'Tuned order': '4.7',
    'Quality factor': '40',
  });
  await expect(page.getByTestId('standing')).toHaveText('Within limits');

  const filteredThd = thdOf({ ...plant, filters: [filter] });
  await goTo(page, 'compare');
  const scores = figure(page, 'Scorecard').getByRole('row');
  await expect(scores.nth(1)).toContainText(new RegExp(`Base.*Fail.*${thdOf(plant)}`));
  await expect(scores.nth(2)).toContainText(new RegExp(`With a filter.*Pass.*${filteredThd}`));
  await expect(figure(page, 'Impedance at bus Plant')).toBeAttached();

  const report = await reportText(app, 'plant.pdf');
  for (const words of [
    plant.name,
    'Comparison of variants',
    'With a filter',
    '=1+1',
    thdOf(plant),
    filteredThd,
  ])
    expect(report).toContain(words);
  expect(app.outsideRequests).toEqual([]);
});

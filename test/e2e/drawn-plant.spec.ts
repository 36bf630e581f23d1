import { parseCase } from '../../core/case/parse.ts';
import { typicalSpectra } from '../../core/standards/typical-spectra.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import { addSmallPlantFilter, drawSmallPlant, pasteSmallPlantLoads } from './editor-steps.ts';
import { expect, test } from './harness.ts';
import { enter, figure, goTo, keyFigure, press, reportText, verdict } from './workbench-steps.ts';

const choke = typicalSpectra.find(({ id }) => id === 'six-pulse-3-percent-choke');

/** What the test draws, written out, for the figures that the screen and the PDF must then show. */
const plant = {
  format: 'sintonia-case/1',
  name: 'Bottling plant <img src=x>',
  frequencyHz: 60,
  buses: [
    { id: 'Service', kv: 13.8 },
    { id: 'Board', kv: 0.48 },
  ],
  sources: [{ id: 'Utility', bus: 'Service', voltagePu: 1, shortCircuitMva: 150 }],
  transformers: [
    {
      id: 'T1',
      from: 'Service',
      to: 'Board',
      ratedKva: 1500,
      impedancePercent: 5.75,
      loadLossKw: 14,
      vectorGroup: 'Dyn1',
    },
  ],
  spectra: [{ id: 'choke', harmonics: choke.harmonics }],
  loads: [
    { id: 'Drives', bus: 'Board', kw: 900.5, kvar: 295, spectrum: 'choke' },
    { id: 'Motors', bus: 'Board', kw: 250, kvar: 160.25 },
  ],
};
const filter = { id: 'F5', bus: 'Board', kind: 'tuned', kvar: 500, tunedOrder: 4.7, quality: 40 };
const thdOf = (draft) => runHarmonics(parseCase(draft), {}).scenarios[0].buses[1].thdPercent.toFixed(2);

test('a plant drawn from nothing fails, passes with a filter, and both reach the PDF', async ({ app }) => {
  const page = await app.start();
  await page.getByRole('button', { name: 'New project' }).click();
  await enter(page.getByRole('dialog').getByLabel('Name'), plant.name);

  await drawSmallPlant(page);
  await pasteSmallPlantLoads(page);

  await expect(page.getByTestId('standing')).toHaveText('Over the limits');
  await goTo(page, 'results');
  await expect(verdict(page)).toContainText('Does not comply with IEEE 519');
  await expect(keyFigure(page, 'Highest THD')).toContainText(thdOf(plant));

  await press(page, 'Limits…');
  await enter(page.getByRole('dialog').getByLabel('Voltage THD'), '20');
  await press(page, 'Done');
  await expect(verdict(page), 'a looser limit of its own leaves the standard in force').toContainText(
    "Does not comply with IEEE 519-2022 and the study's limits",
  );

  await goTo(page, 'variants');
  await press(page, 'Duplicate the current one');
  await enter(page.getByRole('region', { name: 'Base (2)' }).getByLabel('Name'), 'With a filter');
  await addSmallPlantFilter(page);
  await expect(page.getByTestId('standing')).toHaveText('Within limits');

  const filteredThd = thdOf({ ...plant, filters: [filter] });
  await goTo(page, 'compare');
  const scores = figure(page, 'Scorecard').getByRole('row');
  await expect(scores.nth(1)).toContainText(new RegExp(`Base.*Fail.*${thdOf(plant)}`));
  await expect(scores.nth(2)).toContainText(new RegExp(`With a filter.*Pass.*${filteredThd}`));
  await expect(figure(page, 'Impedance at bus Board')).toBeAttached();

  const report = await reportText(app, 'plant.pdf');
  for (const words of [plant.name, 'Comparison of variants', 'With a filter', thdOf(plant), filteredThd])
    expect(report).toContain(words);
  expect(app.outsideRequests).toEqual([]);
});

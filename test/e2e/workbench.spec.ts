import { readFileSync, writeFileSync } from 'node:fs';
import feeder from '../../projects/examples/cases/compensation-69-high.json' with { type: 'json' };
import { randomDraft } from '../random-network.ts';
import { smallPlant } from '../small-plant.ts';
import { expect, test } from './harness.ts';
import { chooseFromMenu, enter, figure, goTo, keyFigure, press, select, verdict } from './workbench-steps.ts';

async function exported(app, block, format, name) {
  await chooseFromMenu(app.page, block.getByRole('button', { name: 'Export' }), format);
  return readFileSync(await app.save(name));
}

test('results follow edits, undo and the language, and faults lead to their place', async ({ app }) => {
  const page = await app.startWith(smallPlant);
  await expect(verdict(page)).toHaveAttribute('data-tone', 'bad');
  await press(page, 'Limits…');
  await enter(page.getByRole('dialog').getByLabel('Voltage THD'), '9');
  await press(page, 'Done');
  await expect(verdict(page)).toHaveAttribute('data-tone', 'good');
  await select(page, page.getByTestId('standard'), 'IEEE 519-2022');
  await expect(verdict(page)).toContainText('Does not comply with IEEE 519-2022');
  await app.menu('undo');
  await expect(verdict(page)).toHaveAttribute('data-tone', 'good');

  await press(page, 'Resonances');
  await expect(figure(page, 'Impedance at bus plant')).toBeInViewport();

  await goTo(page, 'studies');
  await page.getByRole('button', { name: 'Frequency scan' }).click();
  await expect(page.getByTestId('result')).toContainText('Impedance at bus plant');
  await enter(page.getByRole('textbox', { name: 'To order' }), '0.5');
  await expect(page.getByTestId('stale')).toBeVisible();
  await goTo(page, 'results');
  await expect(verdict(page), 'a fault in one study leaves the others be').toHaveAttribute(
    'data-tone',
    'good',
  );
  await page.getByTestId('standing').click();
  await press(page, 'Show');
  await expect(page.getByRole('textbox', { name: 'To order' })).toBeFocused();
  await press(page, 'Delete this study');
  await expect(page.getByTestId('standing')).toHaveText('Within limits');

  await goTo(page, 'variants');
  await app.menu('duplicate');
  await enter(page.getByRole('region', { name: 'Base (2)' }).getByLabel('Name'), 'Trial');
  await press(page.getByRole('region', { name: 'Trial' }), 'Delete');
  await expect(page.getByTestId('variant-switcher')).toHaveText('Base');
  await press(page.getByTestId('toast'), 'Undo');
  await expect(page.getByTestId('variant-switcher')).toHaveText('Trial');

  await page.keyboard.press('Alt+Digit3');
  const thd = await keyFigure(page, 'Highest THD').locator('strong').textContent();
  await chooseFromMenu(page, page.getByRole('button', { name: 'Language' }), 'Português');
  await expect(keyFigure(page, 'Maior DHT').locator('strong')).toHaveText(thd.replace('.', ','));

  await app.menu('manual');
  await page.getByLabel('Buscar no manual').fill('guided tour');
  await press(page, 'The workbench');
  await expect(page.locator('article .found').first()).toContainText(/guided tour/i);
});

test('long tables and charts can be searched, sorted and exported, and names stay text', async ({ app }) => {
  const renamed = JSON.stringify(randomDraft(7, { buses: 150 }))
    .replaceAll('"b148"', '"=1+1"')
    .replaceAll('"b149"', '"<img src=x>"');
  const page = await app.startWith(JSON.parse(renamed));
  const buses = figure(page, 'Bus voltages');
  await press(page, 'Buses and branches');
  expect(await buses.getByRole('row').count()).toBeLessThan(60);
  await buses.getByRole('table').evaluate((table) => table.parentElement.scrollBy(0, 10_000));
  await expect(buses.getByRole('row').last()).toContainText('<img src=x>');

  await press(buses, 'THD (%)');
  const worst = await keyFigure(page, 'Highest THD').locator('strong').textContent();
  await expect(buses.getByRole('row').nth(1)).toContainText(worst);
  await buses.getByRole('searchbox').fill('=1');
  await expect(buses.getByRole('row')).toHaveCount(2);
  const lines = (await exported(app, buses, 'CSV', 'buses.csv')).toString().trim().split('\n');
  expect(lines).toHaveLength(2);
  expect(lines[1]).toMatch(/^"?'=1\+1/);

  const chart = figure(page, 'Voltage THD by bus');
  const canvas = chart.locator('canvas');
  await chart.scrollIntoViewIfNeeded();
  const { width } = await canvas.boundingBox();
  await canvas.click({ position: { x: width - 27, y: 45 } });
  await expect(figure(page, 'Voltage spectrum at bus <img src=x>')).toBeInViewport();
  await expect(page.locator('main img')).toHaveCount(0);

  const svg = (await exported(app, chart, 'SVG', 'thd.svg')).toString();
  expect(svg).toContain('THD (%)');
  expect(svg).not.toContain('<img');
  expect((await exported(app, chart, 'PNG', 'thd.png')).toString('latin1', 1, 4)).toBe('PNG');
});

test('a long search shows its best so far and can be stopped, and a bad file loses nothing', async ({
  app,
}) => {
  const search = { ...feeder.studies.find(({ id }) => id === 'pareto'), generations: 10_000 };
  const page = await app.startWith({ ...feeder, studies: [search] });
  await goTo(page, 'studies');
  await press(page, 'Run');
  await expect(figure(page, 'Pareto front')).toBeVisible();
  await goTo(page, 'results');
  await expect(verdict(page)).toContainText('Does not comply');
  await press(page, 'Stop this study');
  await goTo(page, 'studies');
  await expect(page.getByText('Stopped before it finished.')).toBeVisible();

  writeFileSync(app.path('cut.json'), JSON.stringify(smallPlant).slice(0, 200));
  await app.drop(['cut.json']);
  await page.getByRole('button', { name: 'Add the network as a variant' }).click();
  await expect(page.getByRole('dialog', { name: 'The file could not be opened' })).toContainText(
    'cut.json, line 1',
  );
  await press(page, 'Close');
  await expect(page.getByTestId('variant-switcher')).toHaveText('Base');

  writeFileSync(app.path('typo.json'), JSON.stringify(smallPlant).replace('"to":"plant"', '"to":"plnt"'));
  await app.menu('import');
  await app.choose('typo.json');
  await expect(page.getByRole('alert')).toContainText('Did you mean "plant"?');
  await press(page, 'Show');
  await expect(page.getByRole('gridcell', { name: 'plnt' })).toHaveAttribute('aria-selected', 'true');
});

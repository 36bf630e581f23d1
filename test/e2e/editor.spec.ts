import { readFileSync } from 'node:fs';
import { randomDraft } from '../random-network.ts';
import { smallPlant } from '../small-plant.ts';
import * as steps from './editor-steps.ts';
import {
  cell,
  diagram,
  field,
  fillIn,
  find,
  inspected,
  inspector,
  openTable,
  paste,
} from './editor-steps.ts';
import { expect, test } from './harness.ts';
import { chooseFromMenu, figure, goTo, press } from './workbench-steps.ts';

const legend = (page) => page.getByRole('group', { name: 'Legend' });

async function drag(page, [fromX, fromY], [toX, toY]) {
  const { x, y } = await diagram(page).boundingBox();
  await page.mouse.move(x + fromX, y + fromY);
  await page.mouse.down();
  await page.mouse.move(x + toX, y + toY, { steps: 3 });
  await page.mouse.up();
}

const click = (page, x, y) => diagram(page).click({ position: { x, y } });

test('a plant is drawn, coloured, moved, rewired and mended on the diagram', async ({ app }) => {
  const page = await app.startWith({ format: smallPlant.format, name: 'Drawn', frequencyHz: 60 });
  await steps.drawSmallPlant(page);
  await expect(legend(page)).toContainText('Within limits (2)');

  await drag(page, [400, 290], [600, 290]);
  await click(page, 600, 290);
  await expect(inspected(page)).toHaveText('Board');
  await steps.draw(page, 'Capacitor', [[400, 130]], { 'Capacitor rating (kvar)': 50 });
  await drag(page, [490, 165], [600, 290]);
  await expect(field(page, 'Bus')).toHaveValue('Board');
  await page.keyboard.press('Delete');

  await steps.pasteSmallPlantLoads(page);
  await expect(legend(page)).toContainText('Breaks a limit (1)');
  await find(page, 'Board');
  for (const chart of ['Voltage spectrum', 'Waveform', 'Impedance scan'])
    await expect(figure(page, chart)).toBeVisible();
  await steps.addSmallPlantFilter(page);
  await expect(legend(page)).toContainText('Breaks a limit (0)');

  await chooseFromMenu(page, page.getByRole('button', { name: 'Save the diagram as an image' }), 'SVG');
  expect(readFileSync(await app.save('plant.svg'), 'utf8')).toMatch(/>Board<.*>F5</);
  await chooseFromMenu(page, page.getByRole('button', { name: 'Save the diagram as an image' }), 'PNG');
  expect(readFileSync(await app.save('plant.png'), 'latin1').slice(1, 4)).toBe('PNG');
});

test('renaming and deleting carry references along, each in one step of undo', async ({ app }) => {
  const page = await app.startWith(smallPlant);
  await goTo(page, 'diagram');
  await diagram(page).press('ArrowDown');
  await diagram(page).press('ArrowDown');
  await expect(inspected(page)).toHaveText('plant');
  await diagram(page).press('Enter');
  await expect(field(page, 'Name')).toBeFocused();
  await fillIn(page, { Name: '<img src=x>' });
  await page.keyboard.press('Escape');
  await page.keyboard.press('Delete');
  const dialog = page.getByRole('dialog', { name: 'Delete bus <img src=x>?' });
  for (const name of ['feeder', 'drive', 'scan']) await expect(dialog).toContainText(name);
  await press(dialog, 'Delete');

  const loads = await openTable(page, 'Loads');
  await expect(cell(loads, 0, 0)).toHaveText('New…');
  await app.menu('undo');
  await expect(cell(loads, 0, 1)).toHaveText('<img src=x>');
  await app.menu('undo');
  await expect(cell(loads, 0, 1)).toHaveText('plant');
});

test('tables take typing and pasting, mark faults on the cell, and go out to Excel and back', async ({
  app,
}) => {
  const page = await app.startWith(smallPlant);
  const loads = await openTable(page, 'Loads');
  await expect(loads.getByRole('columnheader', { name: 'Active power (kW)', exact: true })).toBeVisible();
  await cell(loads, 1, 0).click();
  for (const [typed, key] of [
    ['=1+1', 'Tab'],
    ['plnt', 'Tab'],
    ['12,5', 'Tab'],
    ['3', 'Enter'],
    ['next', 'Escape'],
  ]) {
    await page.keyboard.type(typed);
    await page.keyboard.press(key);
  }
  await expect(cell(loads, 1, 2)).toHaveText('12.5');
  await expect(cell(loads, 1, 1)).toHaveAttribute('title', 'Unknown bus "plnt". Did you mean "plant"?');

  await paste(page, [
    ['Q (kvar)', 'Barra', 'P (MW)'],
    ['10', 'grid', '0,25'],
    ['many', 'grid', '0,5'],
  ]);
  await expect(cell(loads, 2, 2)).toHaveText('250');
  await expect(cell(loads, 3, 3)).toHaveAttribute('aria-invalid', 'true');
  await cell(loads, 1, 1).click();
  await cell(loads, 3, 1).click({ modifiers: ['Shift'] });
  await paste(page, [['plant']]);
  await expect(cell(loads, 3, 1)).toHaveText('plant');
  await cell(loads, 3, 0).click();
  await page.keyboard.press('Shift+Space');
  await page.keyboard.press('Delete');
  await expect(loads.locator('[aria-invalid]')).toHaveCount(0);

  await cell(loads, 0, 2).click();
  await page.keyboard.press('Alt+ArrowUp');
  await expect(loads.locator('[aria-sort=ascending]')).toContainText('Active power');
  await expect(cell(loads, 0, 2)).toHaveText('12.5');

  await openTable(page, 'Spectra');
  const harmonics = inspector(page).getByRole('grid', { name: 'Harmonics' });
  await cell(harmonics, 2, 0).click();
  await paste(page, [['11', '9', '180']]);
  await expect(inspector(page)).toContainText('Current THD: 26.0 %');

  const menu = page.getByRole('button', { name: 'Excel and CSV' });
  await chooseFromMenu(page, menu, 'The whole case to Excel…');
  await app.save('plant.xlsx');
  await chooseFromMenu(page, menu, 'Import as a new variant…');
  await app.choose('plant.xlsx');
  await expect(page.getByTestId('variant-switcher')).not.toContainText('Base');
  await expect(cell(await openTable(page, 'Loads'), 1, 0)).toHaveText('=1+1');
});

test('scenarios, limits and three-phase fields are edited in forms', async ({ app }) => {
  const page = await app.startWith({ ...smallPlant, studies: [] });
  await openTable(page, 'Limits');
  await page.getByLabel('Voltage THD (%)').fill('9,5');
  await page.keyboard.press('Enter');
  await expect(figure(page, 'Voltage limits in force')).toContainText('9.5');

  await openTable(page, 'Scenarios');
  await press(page, 'Add a row');
  await fillIn(page, { Name: 'Stopped', 'Out of service in this scenario': 'dri' });
  await expect(inspector(page).getByRole('button', { name: 'Remove drive' })).toBeVisible();

  await openTable(page, 'Case settings');
  await page.getByLabel('Network model').selectOption({ label: 'Three-phase' });
  await find(page, 'drive');
  await fillIn(page, { Phases: '1 2' });
  await expect(field(page, 'Phases')).toHaveValue('1; 2');
  await expect(legend(page)).toContainText('worst phase');
});

test('2,000 buses can be searched and scrolled', async ({ app }) => {
  const page = await app.startWith(randomDraft(1, { buses: 2000 }));
  await find(page, 'b1999');
  await expect(figure(page, 'Impedance scan')).toBeVisible();
  await press(inspector(page), 'Show in its table');
  const buses = page.getByRole('grid', { name: 'Buses' });
  await expect(cell(buses, 1999, 0)).toBeInViewport();
  expect(await buses.getByRole('row').count()).toBeLessThan(50);
});

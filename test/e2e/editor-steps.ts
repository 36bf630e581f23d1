import { expect } from '@playwright/test';
import { chooseFromMenu, enter, goTo, press } from './workbench-steps.ts';

/** The moves that a user makes on the diagram and in the tables, in English. */

export const diagram = (page) => page.getByRole('application', { name: 'One-line diagram' });

export const inspector = (page) => page.getByRole('complementary', { name: 'Inspector' });

export const inspected = (page) => inspector(page).getByRole('heading', { level: 2 });

export const field = (page, label) => inspector(page).getByLabel(label, { exact: true });

/** Fills in the inspector, as `{ label: value }`. A choice is given by its label. */
export async function fillIn(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const box = field(page, label);
    if ((await box.evaluate((element) => element.tagName)) === 'SELECT')
      await box.selectOption({ label: value });
    else await enter(box, String(value));
    if (label === 'Name') await expect(inspected(page)).toHaveText(value);
  }
}

/** Picks a tool by its name, clicks the diagram at each `[x, y]`, and fills in what that added. */
export async function draw(page, tool, points, values = {}) {
  await press(page.getByRole('toolbar', { name: 'Add to the diagram' }), tool);
  for (const [x, y] of points) await diagram(page).click({ position: { x, y } });
  await expect(inspected(page)).toHaveText(new RegExp(`^${tool} \\d+$`));
  await fillIn(page, values);
}

/** Selects a bus or an element by searching for it, which also puts it in the middle of the diagram. */
export async function find(page, name) {
  await goTo(page, 'diagram');
  await enter(page.getByLabel('Find a bus or element'), name);
  await expect(inspected(page)).toHaveText(name);
}

/** Adds an element, such as 'Passive filter', to a bus from its inspector. */
export async function addToBus(page, bus, element, values) {
  await find(page, bus);
  await chooseFromMenu(page, inspector(page).getByRole('button', { name: 'Add', exact: true }), element);
  await expect(inspected(page)).not.toHaveText(bus);
  await fillIn(page, values);
}

export async function openTable(page, list) {
  await goTo(page, 'tables');
  await page
    .getByRole('navigation', { name: 'Tables' })
    .getByRole('button', { name: new RegExp(`^${list}`) })
    .click();
  return page.getByRole('grid', { name: list, exact: true });
}

/** Rows and columns count from 0. The row after the last is the empty one. */
export const cell = (grid, row, column) =>
  grid
    .locator(`[aria-rowindex="${row + 2}"]`)
    .getByRole('gridcell')
    .nth(column);

/** Pastes rows of cells at the focus as Excel puts them on the clipboard, without touching the user's own. */
export function paste(page, rows) {
  return page.evaluate(
    (range) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', range);
      document.activeElement.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    },
    rows.map((cells) => `${cells.join('\t')}\r\n`).join(''),
  );
}

/** Pastes rows at the end of a list's table. */
export async function pasteRows(page, list, rows) {
  const grid = await openTable(page, list);
  await grid.getByRole('gridcell', { name: 'New…' }).click();
  await paste(page, rows);
  await expect(grid.getByRole('gridcell', { name: rows.at(-1)[0], exact: true }).first()).toBeVisible();
  return grid;
}

/** Gives a load the spectrum of the library whose title matches. */
export async function useTypicalSpectrum(page, load, title) {
  await find(page, load);
  await press(inspector(page), 'Use a typical spectrum…');
  const library = page.getByRole('dialog', { name: 'Typical spectra' });
  await library.getByRole('button', { name: title }).first().click();
  await press(library, 'Use this spectrum');
  await expect(field(page, 'Spectrum')).toHaveValue(title);
}

/** On an empty diagram: the utility at bus "Service", and a 1,500 kVA transformer down to bus "Board" at 480 V. */
export async function drawSmallPlant(page) {
  await goTo(page, 'diagram');
  await draw(page, 'Bus', [[400, 130]], { Name: 'Service', 'Nominal voltage (kV)': '13,8' });
  await draw(page, 'Bus', [[400, 290]], { Name: 'Board', 'Nominal voltage (kV)': '480 V' });
  await draw(page, 'Source', [[400, 130]], { Name: 'Utility', 'Short-circuit power (MVA)': 150 });
  const nameplate = {
    'Rating (kVA)': 1500,
    'Impedance (%)': 5.75,
    'Load loss (kW)': 14,
    'Vector group': 'Dyn1',
  };
  await draw(
    page,
    'Transformer',
    [
      [400, 130],
      [400, 290],
    ],
    { Name: 'T1', ...nameplate },
  );
}

/** Two loads on "Board", with decimal commas. The drives break IEEE 519 there. */
export async function pasteSmallPlantLoads(page) {
  await pasteRows(page, 'Loads', [
    ['Drives', 'Board', '900,5', '295,0'],
    ['Motors', 'Board', '250', '160,25'],
  ]);
  await useTypicalSpectrum(page, 'Drives', 'Six-pulse drive, 3 % choke');
}

/** A fifth-harmonic filter that brings "Board" within the limits. */
export function addSmallPlantFilter(page) {
  const design = { 'Capacitor rating (kvar)': 500, 'Tuned order': 4.7, 'Quality factor': 40 };
  return addToBus(page, 'Board', 'Passive filter', { Name: 'F5', ...design });
}

import { expect } from '@playwright/test';

/** The moves that a user makes in every job. They take the page, or any part of it. */

export const goTo = (page, screen) => page.locator(`[data-screen=${screen}]`).click();

export const press = (within, name) => within.getByRole('button', { name, exact: true }).first().click();

export const verdict = (page) => page.getByTestId('verdict').first();

export const figure = (page, name) => page.getByRole('figure', { name, exact: true });

/** A key figure with its unit and note. */
export const keyFigure = (page, label) =>
  page.locator('dl > div', { has: page.getByText(label, { exact: true }) }).first();

export async function chooseFromMenu(page, button, item) {
  await button.click();
  await page.getByRole('menuitem', { name: item }).last().click();
}

export async function select(page, box, option) {
  await box.click();
  await page.locator('.n-base-select-option:visible').getByText(option, { exact: true }).click();
}

export async function enter(box, value) {
  await box.fill(value);
  await box.press('Enter');
}

/** Saves the report from its screen, and gives its text. */
export async function reportText(app, name) {
  await goTo(app.page, 'report');
  await press(app.page, 'Save the PDF…');
  await app.save(name);
  await expect(app.page.getByTestId('report-written')).toContainText(name);
  return app.pdfText(name);
}

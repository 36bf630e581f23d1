import { expect, test } from './harness.ts';
import { figure, goTo, press, reportText, verdict } from './workbench-steps.ts';

test('a failing example goes through "Fix this network" to a PDF with a compliant variant', async ({
  app,
}) => {
  test.slow();
  const page = await app.start();
  await page.locator('[data-example=industrial-plant]').click();
  await goTo(page, 'results');
  await expect(verdict(page)).toHaveAttribute('data-tone', 'bad');

  await press(page, 'Fix this network');
  await expect(page.getByTestId('reasons')).toContainText('It meets every limit', { timeout: 120_000 });
  await expect(page.getByTestId('reasons')).toContainText('Some prices are placeholders');
  await expect(page.locator('[data-remedy=capacitors]')).toContainText('Falls short');
  const card = page.locator('[data-recommended]');
  const remedy = await card.getByRole('heading').innerText();
  await expect(verdict(page)).toContainText(`Recommended: ${remedy}`);

  await press(page.locator('[data-remedy=banks]'), 'Details');
  await expect(figure(page, 'What to do: Rework the existing banks')).toContainText('Main bank');

  await press(card, 'Save as variant');
  await press(page.getByTestId('toast'), 'Switch to it');
  await expect(page.getByTestId('variant-switcher')).toContainText(remedy);
  await goTo(page, 'results');
  await expect(verdict(page)).toContainText('Complies with IEEE 519-2022');

  const report = (await reportText(app, 'fixed.pdf')).replace(/\s+/g, ' ');
  expect(report).toContain('Does not comply with IEEE 519-2022');
  expect(report).toContain(`Recommended: ${remedy}`);
  expect(report).toContain('It meets every limit in every scenario');
  expect(report).toContain('Complies with IEEE 519-2022');
});

test('a proven placement of active filters is saved as a variant', async ({ app }) => {
  const page = await app.start();
  await page.locator('[data-example=active-33]').click();
  await goTo(page, 'studies');
  await page.getByText('smallest-3', { exact: true }).click();
  await press(page, 'Run');
  await expect(verdict(page)).toContainText('3 active filters at buses 14, 25 and 31, 22.61 A');
  await expect(verdict(page)).toContainText('Proven optimal');

  await press(page, 'Save as variant');
  await goTo(page, 'variants');
  await expect(page.getByRole('region', { name: /^Active filters/ })).toContainText('Within limits');
});

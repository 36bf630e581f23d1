import { join } from 'node:path';
import { expect, test } from './harness.ts';
import { enter, figure, goTo, keyFigure, press, verdict } from './workbench-steps.ts';

const example = (name) =>
  join(import.meta.dirname, '..', '..', 'projects', 'examples', 'cases', `${name}.json`);

test('a filter is dragged into shape and leaves as a specification sheet', async ({ app }) => {
  const page = await app.start({ file: example('industrial-plant') });
  await goTo(page, 'designer');
  await expect(keyFigure(page, 'Tuned to')).toContainText('282');
  await page.getByRole('slider', { name: 'Tuned order' }).press('ArrowLeft');
  await expect(keyFigure(page, 'Tuned to')).toContainText('279');
  await enter(page.getByRole('textbox', { name: 'Capacitor rating' }), '100');
  await expect(verdict(page)).toContainText('overloaded under IEEE 18');

  await press(page, 'Save the specification…');
  await app.save('filter.pdf');
  await expect(page.getByTestId('toast').last()).toContainText('filter.pdf');
  const sheet = await app.pdfText('filter.pdf');
  expect(sheet).toContain('Specification sheet');
  expect(sheet).toContain('Order 4.65, 279 Hz');
});

test('a proven plan becomes a variant', async ({ app }) => {
  const page = await app.start({ file: example('tuned-4') });
  await goTo(page, 'studies');
  await page.getByText('cleanest', { exact: true }).click();
  await press(page, 'Run');
  await expect(verdict(page)).toContainText('Proven best: 3 filters, h11 at 2, h13 at 3 and h5 at 4');
  await press(page, 'Save as variant');
  await press(page, 'See its results');
  await expect(page.getByTestId('variant-switcher')).toContainText('Filters at 2, 3 and 4');
});

test('a click on the front shows its plan, and two runs overlay', async ({ app }) => {
  const page = await app.start({ file: example('compensation-69-high') });
  await goTo(page, 'studies');
  await page.getByText('small', { exact: true }).click();
  await press(page, 'Run');
  await expect(keyFigure(page, 'Net present value')).toContainText('51,167');

  // The least distorted plan is at −21,378 and 2.46 %, on axes from −40,000 to 60,000 and from 2.1 to 4.2.
  const chart = figure(page, 'Pareto front').getByRole('img');
  const { width, height } = await chart.boundingBox();
  await chart.click({ position: { x: 76 + 0.186 * (width - 112), y: height - 48 - 0.172 * (height - 80) } });
  await expect(keyFigure(page, 'Net present value')).toContainText('-21,378');

  await press(page, 'Run');
  await expect(page.getByRole('region', { name: 'Beside other runs' }).getByRole('figure')).toBeVisible();
});

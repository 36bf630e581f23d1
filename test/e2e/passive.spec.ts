import { join } from 'node:path';
import { expect, test } from './harness.ts';
import { enter, figure, goTo, keyFigure, press, select, verdict } from './workbench-steps.ts';

const example = (name) =>
  join(import.meta.dirname, '..', '..', 'projects', 'examples', 'cases', `${name}.json`);

/** Runs in the page: the middle of the first blue dot from the left of a chart. */
function leftmostPoint(canvas) {
  const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  const scale = canvas.clientWidth / width;
  for (let x = 0; x < width; x++) {
    for (let y = 0, at = 4 * x; y < height; y++, at += 4 * width)
      if (data[at + 3] > 150 && data[at + 2] > data[at] + 100) return { x: scale * x + 3, y: scale * y + 1 };
  }
  return undefined;
}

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

  await select(page, page.getByRole('group', { name: 'Bus' }).locator('.n-select'), 'Main · 13.8 kV');
  await expect(page.getByRole('textbox', { name: 'Capacitor rating' }), 'sized afresh').toHaveValue(
    /^\d{4}$/,
  );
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

  const chart = figure(page, 'Pareto front').locator('canvas').first();
  await expect.poll(() => chart.evaluate(leftmostPoint)).toBeDefined();
  await chart.click({ position: await chart.evaluate(leftmostPoint) });
  await expect(keyFigure(page, 'Net present value')).toContainText('-21,378');

  await press(page, 'Run');
  await expect(page.getByRole('region', { name: 'Beside other runs' }).getByRole('figure')).toBeVisible();
});

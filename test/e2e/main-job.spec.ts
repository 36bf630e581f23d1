import expected from '../validation/expected/tuned-4.json' with { type: 'json' };
import { expect, test } from './harness.ts';
import { enter, figure, goTo, keyFigure, reportText, verdict } from './workbench-steps.ts';

const { lossKw, oddPercent } = expected.published.base;
const worstThd = oddPercent[4].toFixed(2);

test('an example is solved, saved, opened again and reported, with the published figures', async ({
  app,
}) => {
  let page = await app.start();
  await page.locator('[data-example=tuned-4]').click();
  await expect(verdict(page)).toContainText('Does not comply');
  await expect(keyFigure(page, 'Highest THD')).toContainText(`${worstThd}%Bus 4`);
  await expect(keyFigure(page, 'Losses')).toContainText(`${lossKw}kW`);
  await expect(figure(page, 'Worst offenders').getByRole('row').nth(1)).toContainText('bus 4');
  const stamp = await page.getByText(/^Run on/).textContent();

  await goTo(page, 'report');
  await enter(page.getByLabel('Client'), 'Águas do Norte');
  await app.menu('saveAs');
  await app.save('feeder.sintonia');

  page = await app.start();
  await page.getByRole('button', { name: 'feeder.sintonia' }).click();
  await expect(keyFigure(page, 'Highest THD')).toContainText(worstThd);
  await expect(page.getByText(/^Run on/), 'the stored result is shown, not a new one').toHaveText(stamp);

  const report = await reportText(app, 'feeder.pdf');
  expect(report).toContain('Águas do Norte');
  expect(report).toContain('Does not comply');
  expect(report).toContain(`${worstThd}`);
  expect(report).toContain(/inputs (\w+)/.exec(stamp)[1]);
});

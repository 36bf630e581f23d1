import { join } from 'node:path';
import { expect, test } from './harness.ts';
import { figure, goTo, keyFigure, press, reportText, verdict } from './workbench-steps.ts';

const FEEDER = join(import.meta.dirname, '..', 'unit', 'dss', 'fixtures', 'feeder.dss');

test('an OpenDSS feeder is judged by phase, shows its neutrals, and is reported', async ({ app }) => {
  const page = await app.start({ file: FEEDER });
  const notes = page.getByRole('dialog');
  await expect(notes).toContainText(/feeder.dss, line \d+: as in OpenDSS, each load that names no spectrum/);
  await press(notes, 'Close');
  await goTo(page, 'results');
  await expect(verdict(page)).toContainText(/at bus \w+\.[123]/);

  await page.getByText('Unbalance and neutrals').first().click();
  await expect(keyFigure(page, 'Voltage unbalance')).toContainText('%');
  await expect(figure(page, 'Neutral-to-ground voltages')).toContainText('hall.4');

  const report = await reportText(app, 'feeder.pdf');
  for (const words of ['Neutral currents', 'Line geometries', 'feeder.dss, line'])
    expect(report).toContain(words);
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { smallPlant } from '../small-plant.ts';
import { expect, test } from './harness.ts';

test('a dropped folder opens, is saved through the dialog, and keeps an edit through a kill', async ({
  app,
}) => {
  mkdirSync(app.path('site/notes'), { recursive: true });
  writeFileSync(app.path('site/plant.json'), JSON.stringify(smallPlant));
  writeFileSync(app.path('site/notes/visit.txt'), 'Not a network');
  let page = await app.start();
  await expect(page.getByText('Industrial plant').first()).toBeVisible();

  await app.drop(['site']);
  await expect(page.getByText('Small plant').first()).toBeVisible();
  await app.menu('saveAs');
  await app.choose();
  await app.menu('saveAs');
  const saved = await app.save('plant.sintonia');
  expect(readFileSync(saved, 'latin1')).toMatch(/^SQLite format 3/);

  await app.menu('duplicate');
  await expect(page.getByTestId('variant-switcher')).toContainText('Base (2)');
  await app.kill();

  page = await app.start({ file: saved });
  await page.getByTestId('variant-switcher').click();
  await expect(page.getByText('Base (2)')).toBeVisible();
});

test("the browser host's file picker is usable, and out of the page's reach", async ({ app }, {
  project,
}) => {
  test.skip(project.name !== 'browser', 'Electron has native dialogs');
  mkdirSync(app.path('<img src=x>'));
  writeFileSync(app.path('<img src=x>/plant.json'), JSON.stringify(smallPlant));
  const page = await app.start();
  await expect(page.getByText('Industrial plant').first()).toBeVisible();
  const picker = page.frameLocator('#file-picker iframe');
  const name = picker.getByLabel('File name or path');

  await app.menu('open');
  await expect(name).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.locator('#file-picker')).toHaveCount(0);

  await app.menu('open');
  await name.fill(app.path('missing.json'));
  await name.press('Enter');
  await expect(picker.getByRole('alert')).toContainText('no such file');
  const reach = await page.locator('#file-picker iframe').evaluate(async (frame) => ({
    document: frame.contentDocument,
    fetched: (await fetch(frame.src)).status,
    posted: (await fetch(frame.src, { method: 'POST', body: 'action=accept&name=x.json' })).status,
  }));
  expect(reach).toEqual({ document: null, fetched: 403, posted: 403 });

  await name.fill(app.folder);
  await name.press('Enter');
  await picker.getByRole('button', { name: '<img src=x>' }).click();
  await picker.getByRole('button', { name: 'plant.json' }).click();
  await expect(page.getByText('Small plant').first()).toBeVisible();
  await page.reload();
  await expect(page.getByText('Small plant').first()).toBeVisible();
});

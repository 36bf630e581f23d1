import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyPatches } from '../../../core/api/patch.ts';
import { root } from '../../../electron/installation.ts';
import { faultCode } from '../../fault-code.ts';
import { pdfText } from '../../pdf-text.ts';
import { smallPlant } from '../../small-plant.ts';
import { testWindow } from '../../test-window.ts';

async function withPlant(draft = smallPlant) {
  const window = testWindow();
  const { api, path, choose } = window;
  writeFileSync(path('plant.json'), JSON.stringify(draft));
  choose(path('plant.json'));
  const opened = await api.call('project/import', {});
  const summary = () => api.call('project/get', {});
  const variantId = (await summary()).variants[0].id;
  const set = (at, value) =>
    api.call('variant/edit', { variantId, patches: [{ op: 'set', path: at, value }] });
  const thd = async () =>
    (await api.call('result/get', { variantId })).result.scenarios[0].buses[1].thdPercent;
  return { ...window, opened, variantId, summary, set, thd };
}

describe('projects', () => {
  test('an untouched example leaves nothing behind; an edited one waits in the recent list', async () => {
    const { api, path } = testWindow();
    const [{ id: exampleId }] = await api.call('example/list', {});
    await api.call('project/openExample', { exampleId });
    await api.call('project/close', {});
    expect(readdirSync(path('data', 'unsaved'))).toEqual([]);

    await api.call('project/openExample', { exampleId });
    await api.call('project/describe', { name: 'Kept', client: 'Aços Ltda' });
    await api.call('project/close', {});
    const [recent] = await api.call('recent/list', {});
    expect(recent).toMatchObject({ name: 'Kept', path: null, missing: false });
    await api.call('project/open', { files: [recent.file.handle] });
    expect((await api.call('project/get', {})).details.client).toBe('Aços Ltda');
    expect(await faultCode(api.call('recent/forget', { file: recent.file.handle }))).toBe('already-open');
  });

  test('"Save as" moves the project, with its results and its history', async () => {
    const { api, path, choose, variantId, set, summary, thd } = await withPlant();
    await set(['loads', 0, 'kw'], 1000);
    await api.call('study/run', { variantId });
    const before = await thd();
    expect(await api.call('project/saveAs', {})).toBeNull();
    choose(path('job.sintonia'));
    await api.call('project/saveAs', {});
    expect(readdirSync(path('data', 'unsaved'))).toEqual([]);
    expect((await api.call('recent/list', {})).map((recent) => recent.path)).toEqual([path('job.sintonia')]);
    await api.call('project/undo', {});
    await api.call('project/redo', {});
    await api.call('project/close', {});

    choose(path('job.sintonia'));
    await api.call('project/open', {});
    expect((await summary()).variants[0].results).toMatchObject([{ studyId: 'base', stale: false }]);
    expect(await thd()).toBe(before);
    const second = testWindow();
    second.choose(path('job.sintonia'));
    expect(await faultCode(second.api.call('project/open', {}))).toBe('already-open');
  });

  test('a damaged project opens as a rescued copy', async () => {
    const { api, path, choose, variantId, summary } = await withPlant();
    await api.call('study/preview', { on: variantId, settings: { kind: 'harmonics' } });
    await api.call('variant/edit', {
      variantId,
      patches: [{ op: 'set', path: ['studies', 1, 'step'], value: 0.01 }],
    });
    choose(path('job.sintonia'));
    await api.call('project/saveAs', {});
    await api.call('study/run', { variantId, studyId: 'scan' });
    await api.call('project/close', {});
    truncateSync(path('job.sintonia'), readFileSync(path('job.sintonia')).length - 5000);
    choose(path('job.sintonia'));
    expect((await api.call('project/open', {})).notes).toMatchObject([{ code: 'project-salvaged' }]);
    expect(await summary()).toMatchObject({ path: null, variants: [{ name: 'Base' }] });
  });

  test('an import opens with faults that the tables can mend, and is refused with others', async () => {
    const { opened, api, path, choose } = await withPlant({
      ...smallPlant,
      loads: [{ ...smallPlant.loads[0], bus: 'plnt' }],
    });
    expect(opened.faults).toMatchObject([{ path: ['loads', 0, 'bus'], line: 1 }]);
    for (const [content, code] of [
      [{ ...smallPlant, lines: 7 }, 'wrong-type'],
      [[], 'not-a-case'],
      [{ ...smallPlant, load: [] }, 'unknown-key'],
    ]) {
      writeFileSync(path('bad.json'), JSON.stringify(content));
      choose(path('bad.json'));
      expect(await faultCode(api.call('project/open', {}))).toBe(code);
    }
    expect((await api.call('project/get', {})).details.name).toBe('Small plant');
  });
});

test('undo takes back every kind of change, in order, and redo repeats them', async () => {
  const { api, path, choose, variantId, set, summary } = await withPlant();
  let mirror = smallPlant;
  api.on(
    'variant/edited',
    (edit) => edit.variantId === variantId && (mirror = applyPatches(mirror, edit.patches).draft),
  );
  const state = async () => {
    const { details, logoHash, variants } = await summary();
    const drafts = await Promise.all(variants.map(({ id }) => api.call('variant/get', { variantId: id })));
    if (variants[0].id === variantId) expect(mirror).toEqual(drafts[0].draft);
    return [
      details,
      logoHash,
      variants.map(({ name, annotation }, index) => [name, annotation, drafts[index].draft]),
    ];
  };
  writeFileSync(path('other.json'), JSON.stringify({ ...smallPlant, name: 'Other', studies: undefined }));
  const steps = [
    () => set(['loads', 0, 'kw'], 'not yet a number'),
    () => api.call('variant/duplicate', { variantId }),
    () => api.call('variant/rename', { variantId, name: 'As found' }),
    () => api.call('variant/annotate', { variantId, annotation: 'Measured in March' }),
    () => api.call('variant/create', { name: 'As found', draft: smallPlant }),
    () => (choose(path('other.json')), api.call('variant/import', { variantId })),
    () => (choose(path('other.json')), api.call('variant/import', {})),
    () => api.call('project/describe', { site: 'Manaus' }),
    () => (choose(join(root, 'build', 'icon.png')), api.call('project/chooseLogo', {})),
    () => api.call('variant/delete', { variantId }),
  ];
  const states = [await state()];
  for (const step of steps) {
    await step();
    states.push(await state());
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  for (const expected of states.slice(0, -1).reverse()) {
    await api.call('project/undo', {});
    expect(await state()).toEqual(expected);
  }
  expect(await api.call('project/undo', {})).toBeNull();
  expect(await faultCode(api.call('variant/delete', { variantId }))).toBe('last-variant');
  for (const expected of states.slice(1)) {
    await api.call('project/redo', {});
    expect(await state()).toEqual(expected);
  }
});

describe('results', () => {
  test('go stale with their inputs, keep those inputs, and are fresh again after undo', async () => {
    const { api, variantId, set } = await withPlant();
    expect(await api.call('result/get', { variantId })).toBeNull();
    expect(await api.call('study/run', { variantId })).toMatchObject({ studyId: 'base', compliant: false });
    await set(['buses', 1, 'x'], 120);
    await set(['studies', 1, 'toOrder'], 'half typed');
    const moved = await api.call('result/get', { variantId });
    expect([moved.stale, moved.source.buses[1].x]).toEqual([false, 120]);

    await set(['loads', 0, 'kw'], 100);
    const stale = await api.call('result/get', { variantId, studyId: 'base' });
    expect([stale.stale, stale.source.loads[0].kw]).toEqual([true, 2000]);
    await api.call('project/undo', {});
    expect((await api.call('result/get', { variantId })).stale).toBe(false);
  });

  test("a fault in one study's settings stops that study alone", async () => {
    const { api, variantId, set } = await withPlant();
    await set(['studies', 1, 'bus'], 'nowhere');
    expect((await api.call('variant/check', { variantId })).faults).toHaveLength(1);
    expect(await faultCode(api.call('study/run', { variantId }))).toBe('no fault');
    await expect(api.call('study/run', { variantId, studyId: 'scan' })).rejects.toMatchObject({
      kind: 'input',
      faults: [{ path: ['studies', 1, 'bus'] }],
    });
  });

  test('suggested settings can be run', async () => {
    const { api, variantId } = await withPlant();
    const settings = await api.call('study/suggest', { variantId, kind: 'scan' });
    expect((await api.call('study/preview', { on: variantId, settings })).result.kind).toBe('scan');
    expect(await faultCode(api.call('study/suggest', { variantId, kind: 'flicker' }))).toBe('unknown-study');
  });

  test('a run can be cancelled, and gives way to a newer one', async () => {
    const { api, variantId } = await withPlant();
    const running = api.start('study/run', { variantId });
    running.cancel();
    expect(await faultCode(running.done)).toBe('cancelled');
    const both = [api.call('study/run', { variantId }), api.call('study/run', { variantId })];
    expect(await Promise.all(both.map(faultCode))).toEqual(['cancelled', 'no fault']);
  });

  test('a report runs what is stale, and prints the new figure', async () => {
    const { api, path, choose, shown, variantId, set, thd } = await withPlant();
    await api.call('study/run', { variantId });
    const old = await thd();
    await set(['loads', 0, 'kw'], 3000);
    await api.call('project/describe', { client: 'Aços Ltda' });
    choose(path('report.pdf'));
    const file = await api.call('report/write', { variants: [{ variantId }] });
    const printed = await pdfText(readFileSync(path('report.pdf')));
    expect(await thd()).toBeGreaterThan(old + 1);
    expect(printed).toContain((await thd()).toFixed(2));
    expect(printed).not.toContain(old.toFixed(2));
    expect(printed).toContain('Aços Ltda');
    await api.call('file/show', { file: file.handle });
    expect(shown).toEqual([path('report.pdf')]);
  });
});

describe('files', () => {
  test('the API takes no path, and shows only what it wrote', async () => {
    const { api, path, session } = await withPlant();
    expect(await faultCode(api.call('project/open', { files: [path('plant.json')] }))).toBe(
      'file-not-chosen',
    );
    expect(await faultCode(api.call('project/saveAs', { path: path('x.sintonia') }))).toBe('bad-call');
    expect(await faultCode(api.call('toString', {}))).toBe('bad-call');
    const dropped = session.files.grant(path('plant.json'));
    expect(await faultCode(api.call('file/show', { file: dropped.handle }))).toBe('file-not-chosen');
    expect(existsSync(path('x.sintonia'))).toBe(false);
  });

  test('tables and charts are written where the user says', async () => {
    const { api, path, choose } = testWindow();
    choose(path('table.csv'));
    await api.call('table/export', {
      name: 'THD',
      format: 'csv',
      header: ['Bus', 'THD'],
      rows: [['plant', 5.25]],
    });
    expect(readFileSync(path('table.csv'), 'utf8')).toContain('plant,5.25');
    const png = readFileSync(join(root, 'build', 'icon.png'));
    choose(path('chart.png'));
    await api.call('chart/export', {
      name: 'THD',
      format: 'png',
      content: `data:image/png;base64,${png.toString('base64')}`,
    });
    expect(readFileSync(path('chart.png')).equals(png)).toBe(true);
  });

  test('a logo that was cut short is refused', async () => {
    const { api, path, choose } = await withPlant();
    writeFileSync(path('logo.png'), readFileSync(join(root, 'build', 'icon.png')).subarray(0, 2000));
    choose(path('logo.png'));
    expect(await faultCode(api.call('project/chooseLogo', {}))).toBe('not-an-image');
  });
});

test('preferences last from one launch to the next, and a damaged settings file is survived', async () => {
  const first = testWindow();
  await first.api.call('preferences/set', { language: 'pt', remembered: { a: 1 } });
  await first.api.call('preferences/set', { remembered: { b: 2 } });
  const { api } = testWindow(first.path);
  expect(await api.call('preferences/get', {})).toEqual({
    language: 'pt',
    theme: 'system',
    remembered: { a: 1, b: 2 },
  });
  writeFileSync(first.path('data', 'settings.json'), '{"prefer');
  expect((await api.call('preferences/get', {})).language).toBe('en');
});

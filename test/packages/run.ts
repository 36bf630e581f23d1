import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { connectTab, startHost } from '../host-process.ts';
import { pdfText } from '../pdf-text.ts';
import { smallPlant } from '../small-plant.ts';

/** As in a user's shell: the system's Node comes first, and nothing of the npm that started this check is left. */
export const userEnvironment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|INIT_CWD|NODE$)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  LC_ALL: 'C',
  NO_UPDATE_NOTIFIER: '1',
};

export function run(program, parameters, cwd?) {
  return execFileSync(program, parameters, {
    cwd,
    env: userEnvironment,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
  });
}

export const passed = (what) => console.log(`  ok  ${what}`);

/** Uses every file that must ship: worker scripts, SQLite's binding, fonts, examples and the page. */
export async function checkProgram([program, ...start], folder) {
  const sintonia = (...parameters) => run(program, [...start, ...parameters], folder);
  writeFileSync(join(folder, 'plant.json'), JSON.stringify(smallPlant));
  sintonia('import', 'plant.json', '-o', 'plant.sintonia');
  sintonia('export', 'plant.sintonia', '-o', 'plant.xlsx');
  const thd = JSON.parse(sintonia('run', 'plant.xlsx', '--json')).scenarios[0].buses[1].thdPercent;
  assert(thd > 5 && thd < 10);
  passed(`imports, exports and runs a study (THD ${thd.toFixed(2)} %)`);
  sintonia('report', 'plant.sintonia', '-o', 'plant.pdf');
  assert((await pdfText(readFileSync(join(folder, 'plant.pdf')))).includes(thd.toFixed(2)));
  passed('writes a report with that figure');
  assert.match(sintonia('example-controller'), /outside controller/);

  const env = { ...userEnvironment, SINTONIA_DATA_DIR: join(folder, 'data'), SINTONIA_THREADS: '2' };
  const host = await startHost({ env, command: [program, ...start, '--browser'] });
  try {
    const page = await (await fetch(host.address)).text();
    const files = [...page.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(
      ([, address]) => new URL(address, host.address),
    );
    assert(files.length >= 3);
    for (const address of files) assert.equal((await fetch(address)).status, 200);
    const { api } = await connectTab(host.address);
    const examples = await api.call('example/list', {});
    for (const { id: exampleId } of examples) await api.call('project/openExample', { exampleId });
    await api.call('project/openExample', { exampleId: 'compensation-69-high' });
    const [{ id: variantId }] = (await api.call('project/get', {})).variants;
    const { studies } = (await api.call('variant/get', { variantId })).draft;
    const settings = studies.find(({ id }) => id === 'pareto');
    assert.equal((await api.call('study/preview', { on: variantId, settings })).result.plans.length, 100);
    passed(`serves the workbench, opens ${examples.length} examples and runs a search on two threads`);
  } finally {
    await host.stop();
  }
}

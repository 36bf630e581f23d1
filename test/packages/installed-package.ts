import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { smallPlant } from '../small-plant.ts';
import { checkProgram, passed, run } from './run.ts';

const consumer = `
import { parseCase, runHarmonics, type CaseInput, type HarmonicsResult } from 'sintonia';
const plant: CaseInput = ${JSON.stringify(smallPlant)};
const result: HarmonicsResult = runHarmonics(parseCase(plant), {});
// @ts-expect-error The types must be real ones, not \`any\`.
const misspelt = result.scenarios[0].buses[1].thd;
// @ts-expect-error A bus has a number for its voltage.
const wrong: CaseInput = { ...plant, buses: [{ id: 'a', kv: 'high' }] };
console.log(result.scenarios[0].buses[1].thdPercent);
`;

/** Installs the package in an empty project, then uses it as a command and as a library. */
export async function checkInstalled(source, folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', private: true }));
  run('npm', ['install', '--no-audit', '--no-fund', source], folder);
  passed(`installs under Node ${run('node', ['--version'], folder).trim()}`);
  await checkProgram([join(folder, 'node_modules', '.bin', 'sintonia')], folder);

  writeFileSync(join(folder, 'study.ts'), consumer);
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  run(process.execPath, [compiler, '--strict', '--skipLibCheck', '--module', 'nodenext', 'study.ts'], folder);
  assert(Number(run('node', ['study.js'], folder)) > 5);
  passed('is a typed library');
}

import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../electron/installation.ts';
import { scratch } from '../../scratch.ts';

const fromBuilder = createRequire(createRequire(import.meta.url).resolve('electron-builder'));
const readYaml = (...path) => fromBuilder('js-yaml').load(readFileSync(join(root, ...path), 'utf8'));
const builder = readYaml('build', 'electron-builder.yml');

test("the builder's configuration fits its schema, and gives every system its installers", async () => {
  const { validateConfiguration } = fromBuilder('app-builder-lib/out/util/config/config');
  await validateConfiguration(builder, { isEnabled: false });
  await expect(
    validateConfiguration({ ...builder, nsis: { oneClik: false } }, { isEnabled: false }),
  ).rejects.toThrow(/nsis/);
  expect(builder).toMatchObject({
    win: { target: ['nsis', 'portable'] },
    mac: { target: [{ target: 'dmg' }] },
    linux: { target: ['AppImage', 'deb'] },
    fileAssociations: [{ ext: 'sintonia' }],
    publish: null,
  });
  // macOS makes its icons from one of at least 512 pixels, which a PNG states at this byte.
  expect(readFileSync(join(root, builder.icon)).readUInt32BE(16)).toBeGreaterThanOrEqual(512);
});

test('the release workflow tests in Electron before it packs, on all three systems', () => {
  const { strategy, steps } = readYaml('.github', 'workflows', 'release.yml').jobs.package;
  const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const run = steps.flatMap((step) => /npm run (\S+)/.exec(step.run ?? '')?.[1] ?? []);
  expect(strategy.matrix.os.map((os) => os.split('-')[0])).toEqual(['windows', 'macos', 'ubuntu']);
  expect([...new Set(run)]).toEqual(['test:e2e', 'package']);
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(run));
});

test('a checkout runs its bundle only while that matches the source', () => {
  const path = scratch();
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  cpSync(join(root, 'build'), path('build'), { recursive: true });
  write('package.json', '{ "type": "module" }');
  for (const name of ['package-lock.json', 'core/a.ts', 'projects/b.ts']) write(name, '');
  write('electron/cli/main.ts', 'console.log("source")');
  write('dist/node/cli.js', 'console.log("bundle")');
  const node = (...parameters) => execFileSync(process.execPath, parameters, { encoding: 'utf8' }).trim();
  const launched = () => node(path('build', 'sintonia.js'));
  expect(launched()).toBe('source');
  const module = JSON.stringify(path('build', 'fingerprint.js'));
  write('dist/node/.built-from', node('-p', `require(${module}).fingerprint('node')`));
  expect(launched()).toBe('bundle');
  write('core/a.ts', '// edited');
  expect(launched()).toBe('source');
});

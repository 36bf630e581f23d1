import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { electronBinary, fetchElectronBinary } from '../../../electron/cli/electron-binary.ts';
import { scratch } from '../../scratch.ts';

/** A stand-in for Electron's package, whose installer fetches nothing. */
function electronPackage(installer) {
  const path = scratch();
  mkdirSync(path('dist'));
  writeFileSync(path('install.js'), installer);
  return path;
}

test('a fetch of Electron that fails gives no binary, and no error', async () => {
  const path = electronPackage('throw new Error("no network")');
  writeFileSync(path('path.txt'), 'electron');
  expect(electronBinary(path())).toBeUndefined();
  expect(await fetchElectronBinary(path())).toBeUndefined();
});

test('a fetch that works gives the binary that path.txt names', async () => {
  const write = 'require("fs").writeFileSync';
  const path = electronPackage(
    `${write}(__dirname + "/path.txt", "electron"); ${write}(__dirname + "/dist/electron", "")`,
  );
  expect(await fetchElectronBinary(path())).toBe(path('dist', 'electron'));
});

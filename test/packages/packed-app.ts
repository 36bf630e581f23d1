import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { checkProgram, passed, run } from './run.ts';

/** Electron's executable holds this mark, then a version, a count and one digit for each fuse. */
const fuseMark = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';
const fuseNames = [
  'runAsNode',
  'cookieEncryption',
  'nodeOptions',
  'inspect',
  'asarIntegrity',
  'onlyAsar',
  'ownSnapshot',
  'fileProtocol',
];

function placeholderElectron(folder) {
  fs.mkdirSync(join(folder, 'resources'), { recursive: true });
  fs.writeFileSync(join(folder, 'electron'), `${fuseMark}10110001`, { mode: 0o755 });
  return folder;
}

/** Packs the Linux app round a placeholder for Electron, then runs it from its own files on plain Node. */
export async function checkPackedApp(root, folder) {
  const fromRoot = createRequire(join(root, 'package.json'));
  const builder = fromRoot.resolve('electron-builder/cli.js');
  const settings = [
    `-c.electronDist=${placeholderElectron(join(folder, 'electron'))}`,
    `-c.directories.output=${folder}`,
  ];
  run(process.execPath, [join(root, 'build', 'build.ts'), 'renderer', 'page', 'node']);
  run(
    process.execPath,
    [builder, '--config', 'build/electron-builder.yml', '--linux', '--x64', '--dir', ...settings],
    root,
  );

  const app = join(folder, 'linux-unpacked');
  const fuses = [...fs.readFileSync(join(app, 'sintonia-workbench'), 'latin1').slice(fuseMark.length)];
  assert.deepEqual(
    fuseNames.filter((_, index) => fuses[index] === '1'),
    ['asarIntegrity', 'onlyAsar'],
  );
  assert(!fs.existsSync(join(app, 'resources', 'app-update.yml')));
  assert(
    fs.existsSync(join(app, 'resources', 'app.asar.unpacked', 'node_modules', 'piscina', 'package.json')),
  );
  passed('fuses are set, and there is no update feed');

  // Plain Node cannot read an archive, so it is laid out as a folder of the same name.
  const archive = join(app, 'resources', 'app.asar');
  createRequire(builder)('@electron/asar').extractAll(archive, `${archive}.files`);
  fs.rmSync(archive);
  fs.renameSync(`${archive}.files`, archive);
  const { main } = JSON.parse(fs.readFileSync(join(archive, 'package.json'), 'utf8'));
  for (const file of [main, 'dist/page/preload.js', 'build/icon.png'])
    assert(fs.existsSync(join(archive, file)), file);
  for (const name of ['node', 'electron', 'vite'])
    assert(!fs.existsSync(join(archive, 'node_modules', name)), name);
  const entries = fs
    .readdirSync(archive, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  const bytes = entries.reduce(
    (sum, { parentPath, name }) => sum + fs.statSync(join(parentPath, name)).size,
    0,
  );
  passed(`holds ${entries.length} files, ${Math.round(bytes / 1e6)} MB, and no second Node`);

  await checkProgram([process.execPath, join(archive, 'dist', 'node', 'cli.js')], folder);
}

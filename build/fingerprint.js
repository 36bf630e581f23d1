// Tells whether a part of dist/ was built from the source as it now is.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './dependencies.js';

export const STAMP = '.built-from';

/** The folders that each part is made from. */
const sources = {
  renderer: ['core', 'renderer', 'docs'],
  page: ['core/api', 'core/language', 'electron'],
  node: ['core', 'projects', 'electron', 'build'],
  types: ['core'],
};

function filesIn(folder) {
  return readdirSync(`${root}/${folder}`, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory()
      ? filesIn(`${folder}/${entry.name}`)
      : entry.isFile()
        ? `${folder}/${entry.name}`
        : [],
  );
}

export function fingerprint(part) {
  const hash = createHash('sha256');
  for (const file of [...sources[part].flatMap(filesIn).sort(), 'package-lock.json', 'build/vite.config.ts'])
    hash.update(file).update(readFileSync(`${root}/${file}`, 'utf8'));
  return hash.digest('hex');
}

export function isCurrent(part) {
  const stamp = join(root, 'dist', part, STAMP);
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(part);
}

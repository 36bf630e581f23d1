import * as fs from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { fileFault, onFile } from './file-faults.ts';

/** One name for a file however it is reached, whether or not it exists yet. */
export function realPath(path: string): string {
  const full = resolve(path);
  if (fs.existsSync(full)) return fs.realpathSync.native(full);
  return dirname(full) === full ? full : join(realPath(dirname(full)), basename(full));
}

/** Also honours a file's read-only mark when the user is an administrator, whom the system would let through. */
export function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    const stats = fs.statSync(path);
    return stats.isDirectory() || (stats.mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Refuses a place that cannot be written, before the work of filling it is done. */
export function checkDestination(path: string): void {
  const folder = dirname(resolve(path));
  if (!fs.existsSync(folder)) throw fileFault('file-not-found', dirname(path));
  const stats = onFile(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw fileFault('not-a-file', path);
  if (!isWritable(stats ? path : folder)) throw fileFault('read-only', path);
}

function flush(path: string, flags: string): void {
  const descriptor = fs.openSync(path, flags);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function flushFolder(folder: string): void {
  try {
    flush(folder, 'r');
  } catch {
    // Windows and some network drives cannot flush a folder. The file itself is already on disk.
  }
}

function keepPermissions(from: string, to: string): void {
  try {
    fs.chmodSync(to, fs.statSync(from).mode);
  } catch {
    // A memory stick has no permissions to keep.
  }
}

/** `fill` writes a file beside `path`, which then takes its place in one step: a crash leaves the old or the new. */
export function replaceFile(path: string, fill: (partPath: string) => void): void {
  checkDestination(path);
  const target = realPath(path);
  const part = join(dirname(target), `.${basename(target)}.${process.pid}.part`);
  onFile(path, () => {
    try {
      fs.rmSync(part, { force: true });
      fill(part);
      flush(part, 'r+');
      if (fs.existsSync(target)) keepPermissions(target, part);
      fs.renameSync(part, target);
      flushFolder(dirname(target));
    } finally {
      fs.rmSync(part, { force: true });
    }
  });
}

/** Removes what killed processes left of their work on `path`. Only the holder of its lock may call this. */
export function removeParts(path: string): void {
  const [folder, start] = [dirname(path), `.${basename(path)}.`];
  const isPart = (name: string): boolean =>
    name.startsWith(start) && /^\d+\.part(-journal)?$/.test(name.slice(start.length));
  for (const name of fs.readdirSync(folder).filter(isPart)) fs.rmSync(join(folder, name), { force: true });
}

export function writeWhole(path: string, content: string | Uint8Array): void {
  const stats = onFile(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  // A pipe or a device is written to, never replaced.
  if (stats && !stats.isFile() && !stats.isDirectory()) onFile(path, () => fs.writeFileSync(path, content));
  else replaceFile(path, (part) => fs.writeFileSync(part, content));
}

/** Copies `plant.sintonia` to `plant.TAG.sintonia`, or to the first such name that is free, and gives that name. */
export function keepCopyOf(path: string, tag: string): string {
  const { dir, name, ext } = parse(path);
  let copy = join(dir, `${name}.${tag}${ext}`);
  for (let count = 2; fs.existsSync(copy); count++) copy = join(dir, `${name}.${tag}-${count}${ext}`);
  replaceFile(copy, (part) => fs.writeFileSync(part, fs.readFileSync(path)));
  return copy;
}

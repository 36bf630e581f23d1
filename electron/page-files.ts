import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { rendererFolder } from './installation.ts';

const mediaTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
  '.pdf': 'application/pdf',
};

export function mediaTypeOf(path: string): string {
  return mediaTypes[extname(path).toLowerCase()] ?? 'application/octet-stream';
}

/** A file of the built workbench, by the path of its address. Nothing outside that folder is ever given. */
export async function readPageFile(address: string): Promise<{ type: string; body: Buffer } | undefined> {
  try {
    const path = join(rendererFolder, address === '/' ? 'index.html' : decodeURIComponent(address));
    if (!path.startsWith(rendererFolder + sep)) return undefined;
    return { type: mediaTypeOf(path), body: await readFile(path) };
  } catch {
    return undefined;
  }
}

import { readFile } from 'node:fs/promises';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { basename, join } from 'node:path';
import { text as readBody } from 'node:stream/consumers';
import { failureOf } from '../../core/api/envelope.ts';
import { explainFileError } from '../../projects/files/file-faults.ts';
import { megabyte } from '../../projects/files/file-limits.ts';
import { contentPolicy } from '../content-policy.ts';
import { pageScriptsFolder } from '../installation.ts';
import { mediaTypeOf, readPageFile } from '../page-files.ts';
import type { Drops } from './drops.ts';
import { isSameSecret, newSecret, type Admitted } from './guard.ts';
import { pickerPage } from './picker-page.ts';
import type { Tab } from './tab.ts';

export interface Reply {
  status: number;
  headers?: OutgoingHttpHeaders;
  body?: string | Buffer;
}

export interface Site {
  origin: string;
  token: string;
  tabs: Map<string, Tab>;
  drops: Drops;
}

export const refused: Reply = {
  status: 403,
  headers: { 'content-type': 'text/plain; charset=utf-8' },
  body: 'Open the whole address that Sintonia printed when it started.\nAbra o endereço completo que o Sintonia mostrou ao iniciar.\n',
};
const notFound: Reply = { status: 404 };

async function pageFile(route: string, { origin }: Site): Promise<Reply> {
  const file = await readPageFile(route);
  if (!file) return notFound;
  const headers = {
    'content-type': file.type,
    'content-security-policy': contentPolicy(origin.replace('http', 'ws')),
  };
  if (!file.type.startsWith('text/html')) return { status: 200, headers, body: file.body };
  return {
    status: 200,
    headers,
    body: file.body.toString().replace('<head>', '<head><script src="bridge.js"></script>'),
  };
}

async function pickerFrame(request: IncomingMessage, id: string, { origin, tabs }: Site): Promise<Reply> {
  const tab = [...tabs.values()].find(({ picker }) => picker?.id === id);
  const picker = tab?.picker;
  if (!picker) return notFound;
  // A script cannot set this header, so the page cannot fetch the dialog to learn its secret.
  if (request.headers['sec-fetch-dest'] !== 'iframe') return refused;
  if (request.method === 'POST') {
    if (!(Number(request.headers['content-length']) <= megabyte)) return refused;
    const form = new URLSearchParams(await readBody(request));
    if (!isSameSecret(form.get('secret') ?? '', picker.secret)) return refused;
    picker.submit(form);
  }
  const nonce = newSecret();
  const policy = `sandbox allow-forms allow-scripts; default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; form-action ${origin}; frame-ancestors ${origin}`;
  const body = pickerPage(picker, tab.session.workbench.userData.preferences, nonce);
  return {
    status: 200,
    headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy },
    body,
  };
}

async function droppedFile(request: IncomingMessage, path: string, tab: Tab, drops: Drops): Promise<Reply> {
  const headers = { 'content-type': 'application/json' };
  try {
    const file = tab.session.files.grantCopy(await drops.receive(request, path));
    return { status: 200, headers, body: JSON.stringify(file) };
  } catch (error) {
    return { status: 400, headers, body: JSON.stringify(failureOf(explainFileError(error))) };
  }
}

/** A PDF is shown. Anything else is a download, so that it is never run as a page of this origin. */
async function writtenFile(handle: string, tab: Tab): Promise<Reply> {
  const path = tab.session.files.writtenPathOf(handle);
  const type = mediaTypeOf(path);
  const name = encodeURIComponent(basename(path)).replace(/['()*]/g, '_');
  const disposition = `${type === 'application/pdf' ? 'inline' : 'attachment'}; filename*=UTF-8''${name}`;
  return {
    status: 200,
    headers: { 'content-type': type, 'content-disposition': disposition },
    body: await readFile(path),
  };
}

/** Answers a request that the guard has let in. */
export async function answer(
  request: IncomingMessage,
  { route, query, fromPage }: Admitted,
  site: Site,
): Promise<Reply> {
  const [, subject, key = ''] = route.split('/');
  const tab = site.tabs.get(query.get('tab') ?? '');
  if (subject === 'picker') return pickerFrame(request, key, site);
  if (request.method === 'PUT' && subject === 'drop' && fromPage && tab)
    return droppedFile(request, query.get('path') ?? '', tab, site.drops);
  if (request.method !== 'GET') return refused;
  if (route === '') return { status: 308, headers: { location: `/${site.token}/` } };
  if (subject === 'written' && tab) return writtenFile(key, tab);
  if (subject !== 'bridge.js') return pageFile(route, site);
  const body = await readFile(join(pageScriptsFolder, 'browser-bridge.js'));
  return { status: 200, headers: { 'content-type': mediaTypeOf(subject) }, body };
}

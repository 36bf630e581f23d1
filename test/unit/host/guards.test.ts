import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startBrowserHost } from '../../../electron/browser-host/server.ts';
import { safeFileName } from '../../../electron/session/file-access.ts';
import { Workbench } from '../../../electron/session/workbench.ts';
import { UserData } from '../../../projects/store/user-data.ts';
import { connectTab } from '../../host-process.ts';
import { scratch } from '../../scratch.ts';
import { smallPlant } from '../../small-plant.ts';

async function ownHost() {
  const path = scratch();
  const workbench = new Workbench(new UserData(path('data'), 'en'));
  const host = await startBrowserHost(workbench);
  onTestFinished(() => host.close());
  const { origin, port, pathname: base } = new URL(host.address);
  /** Always to this host's own port, whatever the headers say. */
  const ask = async (route, { body, ...options } = {}) => {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path: route, ...options }).end(body),
      'response',
    );
    return { status: response.statusCode, body: await text(response) };
  };
  const socketOutcome = (route, headers) =>
    new Promise((resolve) => {
      const socket = new WebSocket(`ws://127.0.0.1:${port}${route}`, { headers });
      socket.on('open', () => resolve('open')).on('error', (error) => resolve(error.message));
    });
  return { ...host, origin, port, base, ask, socketOutcome, workbench, path };
}

describe('the browser host', () => {
  test('listens on the loopback address, with a new token each launch', async () => {
    const [one, other] = [await ownHost(), await ownHost()];
    expect(one.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
    expect(one.base).not.toBe(other.base);
    expect((await one.ask(other.base)).status).toBe(403);
  });

  test('answers no request without the token, under another name or from another origin', async () => {
    const { ask, base, port } = await ownHost();
    const bare = base.slice(0, -1);
    expect((await ask(bare)).status).toBe(308);
    for (const route of ['/', '/index.html', '/bridge.js', `${bare}x/`])
      expect((await ask(route)).status).toBe(403);
    for (const headers of [
      { host: `rebound.invalid:${port}` },
      { origin: 'http://other.invalid' },
      { origin: 'null' },
    ])
      expect((await ask(bare, { headers })).status).toBe(403);
  });

  test('takes calls only from its own page', async () => {
    const { socketOutcome, base, origin, port } = await ownHost();
    const route = `${base}socket?tab=a`;
    expect(await socketOutcome(route, { origin })).toBe('open');
    expect(await socketOutcome('/socket?tab=a', { origin })).toContain('403');
    expect(await socketOutcome(route, {})).toContain('403');
    expect(await socketOutcome(route, { origin: 'http://other.invalid' })).toContain('403');
    expect(await socketOutcome(route, { origin, host: `rebound.invalid:${port}` })).toContain('403');
  });

  test('serves nothing outside the built page', async () => {
    const { ask, base, address } = await ownHost();
    await connectTab(address, 'a');
    for (const route of [
      '../../package.json',
      '..%2f..%2fpackage.json',
      '%2e%2e/%2e%2e/package.json',
      '%00',
      '%',
      'written/package.json?tab=a',
    ])
      expect((await ask(base + route)).status).toBeOneOf([403, 404]);
  });

  test('keeps a dropped file in its own folder', async () => {
    const { ask, base, origin, address, workbench } = await ownHost();
    await connectTab(address, 'a');
    const drop = (path, headers = { origin }) =>
      ask(`${base}drop?${new URLSearchParams({ tab: 'a', path })}`, {
        method: 'PUT',
        headers,
        body: 'content',
      });
    const { handle } = JSON.parse((await drop('1/site/meter.cfg')).body);
    const [session] = workbench.sessions;
    expect(readFileSync(session.files.pathOf(handle), 'utf8')).toBe('content');
    expect((await drop('1/../../escaped')).status).toBe(400);
    expect((await drop('1\\..\\..\\escaped')).status).toBe(400);
    expect((await drop('1/meter.cfg', {})).status).toBe(403);
  });

  test('survives nonsense, and keeps the project across a reload', async () => {
    const { address } = await ownHost();
    const first = await connectTab(address, 'a');
    for (const nonsense of ['', '{', '[]', '{"id":"x"}', '{"cancel":9}', '!']) first.socket.send(nonsense);
    await first.api.call('project/create', { name: 'Kept' });
    await first.api.call('variant/create', { name: 'Plant', draft: smallPlant });
    first.socket.close();
    const reloaded = await connectTab(address, 'a');
    expect((await reloaded.api.call('project/get', {})).variants).toHaveLength(2);

    const other = await connectTab(address, 'b');
    const files = [(await other.api.call('recent/list', {}))[0].file.handle];
    await expect(other.api.call('project/open', { files })).rejects.toThrow(/already open/);
    reloaded.socket.close();
    await expect.poll(() => other.api.call('project/open', { files })).toMatchObject({ window: 'this' });
  });
});

test.each([
  ['../../etc: "plan" A/B', 'etc plan A B'],
  ['CON', 'sintonia CON'],
  ['...', 'sintonia'],
  ['Subestação 2', 'Subestação 2'],
])('the name suggested for %s is %s', (name, suggested) => expect(safeFileName(name)).toBe(suggested));

import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { fileLimits } from '../../projects/files/file-limits.ts';
import { realPath } from '../../projects/files/replace-file.ts';
import type { Workbench } from '../session/workbench.ts';
import { Drops } from './drops.ts';
import { admit, newSecret } from './guard.ts';
import { answer, refused, type Reply, type Site } from './routes.ts';
import { Tab } from './tab.ts';

export interface BrowserHost {
  /** With this launch's token in it. */
  address: string;
  close(): Promise<void>;
}

const loopback = '127.0.0.1';

const everyReply = {
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

async function serve(request: IncomingMessage, response: ServerResponse, site: Site): Promise<void> {
  const admitted = admit(request, site.origin, site.token);
  const reply: Reply = admitted
    ? await answer(request, admitted, site).catch(() => ({ status: 404 }))
    : refused;
  response.writeHead(reply.status, { ...everyReply, ...reply.headers }).end(reply.body);
}

/** Serves the workbench to a browser on this computer. `file` opens in a new tab, unless another is showing it. */
export async function startBrowserHost(workbench: Workbench, file?: string): Promise<BrowserHost> {
  const server = createServer({ requestTimeout: 0 }).listen(0, loopback);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const site: Site = {
    origin: `http://${loopback}:${port}`,
    token: newSecret(),
    tabs: new Map(),
    drops: new Drops(),
  };
  const sockets = new WebSocketServer({ noServer: true, maxPayload: fileLimits.messageBytes });

  const connect = (socket: WebSocket, id: string): void => {
    const known = site.tabs.get(id);
    const tab = known ?? new Tab(workbench);
    site.tabs.set(id, tab);
    tab.attach(socket);
    if (known || file === undefined) return;
    if (workbench.holderOf(realPath(file))?.window.reclaim() !== 'refused') tab.session.offer([file]);
  };

  server.on('request', (request, response) => void serve(request, response, site));
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    const admitted = admit(request, site.origin, site.token);
    const id = admitted?.fromPage && admitted.route === '/socket' && admitted.query.get('tab');
    if (id) sockets.handleUpgrade(request, stream, head, (socket) => connect(socket, id));
    else stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });

  return {
    address: `${site.origin}/${site.token}/`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await workbench.close();
      site.drops.clear();
    },
  };
}

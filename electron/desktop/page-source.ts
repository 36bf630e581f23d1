import { protocol, session } from 'electron';
import { contentPolicy } from '../content-policy.ts';
import { readPageFile } from '../page-files.ts';
import { pageScheme } from './channels.ts';

export const pageAddress = `${pageScheme}://workbench/`;

const allowedPermissions = new Set(['clipboard-read', 'clipboard-sanitized-write']);

/** Must be called before the app is ready. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: pageScheme, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

/** Serves the page from its own scheme, where it cannot name other files, and cuts it off from the network. */
export function servePage(): void {
  protocol.handle(pageScheme, async ({ url }) => {
    const file = url.startsWith(pageAddress) ? await readPageFile(new URL(url).pathname) : undefined;
    if (!file) return new Response(null, { status: 404 });
    const headers = { 'content-type': file.type, 'content-security-policy': contentPolicy() };
    return new Response(new Uint8Array(file.body), { headers });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: /^(https?|wss?|file):/.test(url) }),
  );
  defaultSession.setPermissionRequestHandler((_page, permission, decide) =>
    decide(allowedPermissions.has(permission)),
  );
  defaultSession.setPermissionCheckHandler((_page, permission) => allowedPermissions.has(permission));
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

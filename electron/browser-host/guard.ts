import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

export function isSameSecret(given: string, secret: string): boolean {
  const digest = (value: string): Buffer => createHash('sha256').update(value).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

export interface Admitted {
  /** The path after the token. */
  route: string;
  query: URLSearchParams;
  /** From the workbench's own page, rather than from the address bar or the sandboxed picker. */
  fromPage: boolean;
}

/**
 * Lets a request in only if it names this host (a rebound DNS name does not), carries this launch's token, and
 * comes from no other site. The token leads the path, not a cookie, which other ports of this machine would get.
 */
export function admit(
  { headers, url = '' }: IncomingMessage,
  origin: string,
  token: string,
): Admitted | undefined {
  const address = URL.parse(url, origin);
  if (`http://${headers.host}` !== origin || address?.origin !== origin) return undefined;
  const [, given, ...rest] = address.pathname.split('/');
  if (!isSameSecret(given, token)) return undefined;
  const fromPicker = headers.origin === 'null' && rest[0] === 'picker';
  if (headers.origin !== undefined && headers.origin !== origin && !fromPicker) return undefined;
  const route = rest.length === 0 ? '' : `/${rest.join('/')}`;
  return { route, query: address.searchParams, fromPage: headers.origin === origin };
}

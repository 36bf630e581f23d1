import { onScopeDispose } from 'vue';
import type { MenuCommand } from '../../core/api/menu.ts';

const claims: { command: MenuCommand; handler(): unknown }[] = [];

/** Takes over a menu command and its shortcut for as long as the calling component is shown. */
export function useCommand(command: MenuCommand, handler: () => unknown): void {
  const claim = { command, handler };
  claims.push(claim);
  onScopeDispose(() => claims.splice(claims.indexOf(claim), 1));
}

/** The latest claim on the command answers. */
export function runCommand(command: MenuCommand): unknown {
  return claims.findLast((claim) => claim.command === command)?.handler();
}

import { menuCommands, type MenuCommand } from '../../core/api/menu.ts';

const onMac = navigator.userAgent.includes('Mac');

/** A command's shortcut as this system writes it. */
export function shortcutLabel(command: MenuCommand): string | undefined {
  const { shortcut } = menuCommands[command];
  return onMac
    ? shortcut?.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧')
    : shortcut?.replace('CmdOrCtrl', 'Ctrl');
}

function isCommand(name: string): name is MenuCommand {
  return name in menuCommands;
}

/** The command that a key press stands for. */
export function commandOf(event: KeyboardEvent): MenuCommand | undefined {
  if (event.altKey || !event.key) return undefined;
  const held = onMac ? event.metaKey : event.ctrlKey;
  const pressed = `${held ? 'CmdOrCtrl+' : ''}${event.shiftKey ? 'Shift+' : ''}${event.key}`.toLowerCase();
  if (pressed === 'cmdorctrl+y') return 'redo';
  return Object.keys(menuCommands)
    .filter(isCommand)
    .find((command) => menuCommands[command].shortcut?.toLowerCase() === pressed);
}

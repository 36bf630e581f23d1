import { text, type Text } from '../language/text.ts';

export interface MenuCommandInfo {
  label: Text;
  /** In Electron's notation, where `CmdOrCtrl` is Command on macOS and Control elsewhere. */
  shortcut?: string;
  needsProject?: boolean;
}

const commands = {
  new: { label: text('New project', 'Novo projeto'), shortcut: 'CmdOrCtrl+N' },
  open: { label: text('Open…', 'Abrir…'), shortcut: 'CmdOrCtrl+O' },
  import: { label: text('Import network…', 'Importar rede…'), shortcut: 'CmdOrCtrl+I' },
  saveAs: { label: text('Save as…', 'Salvar como…'), shortcut: 'CmdOrCtrl+S', needsProject: true },
  export: {
    label: text('Export variant…', 'Exportar variante…'),
    shortcut: 'CmdOrCtrl+E',
    needsProject: true,
  },
  report: { label: text('Report…', 'Relatório…'), shortcut: 'CmdOrCtrl+P', needsProject: true },
  close: { label: text('Close project', 'Fechar projeto'), needsProject: true },
  /** While a text box has the focus, the page gives undo and redo to that box. */
  undo: { label: text('Undo', 'Desfazer'), shortcut: 'CmdOrCtrl+Z' },
  redo: { label: text('Redo', 'Refazer'), shortcut: 'CmdOrCtrl+Shift+Z' },
  find: { label: text('Find…', 'Localizar…'), shortcut: 'CmdOrCtrl+F', needsProject: true },
  run: { label: text('Run study', 'Executar estudo'), shortcut: 'CmdOrCtrl+Enter', needsProject: true },
  duplicate: {
    label: text('Duplicate variant', 'Duplicar variante'),
    shortcut: 'CmdOrCtrl+D',
    needsProject: true,
  },
  compare: { label: text('Compare variants', 'Comparar variantes'), needsProject: true },
  manual: { label: text('Manual', 'Manual'), shortcut: 'F1' },
  tour: { label: text('Guided tour', 'Visita guiada') },
} satisfies Record<string, MenuCommandInfo>;

export type MenuCommand = keyof typeof commands;

/** What the native menus ask the page to do. */
export const menuCommands: Record<MenuCommand, MenuCommandInfo> = commands;

import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Preferences } from '../../core/api/app.ts';
import { menuCommands, type MenuCommand } from '../../core/api/menu.ts';
import { text, type Language, type Text } from '../../core/language/text.ts';

export interface MenuState {
  preferences: Pick<Preferences, 'language' | 'theme'>;
  hasProject: boolean;
}

export interface MenuActions {
  command(command: MenuCommand): void;
  newWindow(): void;
  prefer(changed: Partial<Preferences>): void;
}

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

/** Electron labels its own items in English only. */
const roleLabels = {
  cut: text('Cut', 'Recortar'),
  copy: text('Copy', 'Copiar'),
  paste: text('Paste', 'Colar'),
  selectAll: text('Select all', 'Selecionar tudo'),
  resetZoom: text('Actual size', 'Tamanho real'),
  zoomIn: text('Zoom in', 'Ampliar'),
  zoomOut: text('Zoom out', 'Reduzir'),
  togglefullscreen: text('Full screen', 'Tela cheia'),
  minimize: text('Minimise', 'Minimizar'),
  close: text('Close window', 'Fechar janela'),
  quit: text('Quit Sintonia', 'Sair do Sintonia'),
  about: text('About Sintonia', 'Sobre o Sintonia'),
  hide: text('Hide Sintonia', 'Ocultar o Sintonia'),
  hideOthers: text('Hide others', 'Ocultar outros'),
} satisfies Partial<Record<NonNullable<Item['role']>, Text>>;

const themes = [
  ['system', text('As the system', 'Como o sistema')],
  ['light', text('Light', 'Claro')],
  ['dark', text('Dark', 'Escuro')],
] as const;

const languageNames = [
  ['en', 'English'],
  ['pt', 'Português (Brasil)'],
] as const;

function rolesIn(language: Language) {
  return (...names: (keyof typeof roleLabels)[]): Item[] =>
    names.map((role) => ({ role, label: roleLabels[role][language] }));
}

export function textBoxMenu(language: Language, isEditable: boolean): Menu {
  const roles = rolesIn(language);
  return Menu.buildFromTemplate(isEditable ? roles('cut', 'copy', 'paste', 'selectAll') : roles('copy'));
}

function preferenceItems({ language, theme }: MenuState['preferences'], { prefer }: MenuActions): Item[] {
  const option = (label: string, checked: boolean, changed: Partial<Preferences>): Item => ({
    type: 'radio',
    label,
    checked,
    click: () => prefer(changed),
  });
  return [
    {
      label: text('Theme', 'Tema')[language],
      submenu: themes.map(([value, label]) => option(label[language], value === theme, { theme: value })),
    },
    {
      label: text('Language', 'Idioma')[language],
      submenu: languageNames.map(([value, label]) => option(label, value === language, { language: value })),
    },
  ];
}

export function applicationMenu({ preferences, hasProject }: MenuState, actions: MenuActions): Menu {
  const { language } = preferences;
  const roles = rolesIn(language);
  const commands = (...ids: MenuCommand[]): Item[] =>
    ids.map((id) => ({
      id,
      label: menuCommands[id].label[language],
      accelerator: menuCommands[id].shortcut,
      enabled: hasProject || !menuCommands[id].needsProject,
      click: () => actions.command(id),
    }));
  const menu = (label: Text, ...groups: Item[][]): Item => ({
    label: label[language],
    submenu: groups
      .filter((group) => group.length > 0)
      .flatMap((group, index) => (index > 0 ? [separator, ...group] : group)),
  });
  const newWindow = {
    label: text('New window', 'Nova janela')[language],
    accelerator: 'CmdOrCtrl+Shift+N',
    click: actions.newWindow,
  };
  return Menu.buildFromTemplate([
    ...(isMac
      ? [menu(text('Sintonia', 'Sintonia'), roles('about'), roles('hide', 'hideOthers'), roles('quit'))]
      : []),
    menu(
      text('&File', '&Arquivo'),
      commands('new', 'open', 'import'),
      commands('saveAs', 'export', 'report'),
      commands('close'),
      isMac ? [] : roles('quit'),
    ),
    menu(
      text('&Edit', '&Editar'),
      commands('undo', 'redo'),
      roles('cut', 'copy', 'paste', 'selectAll'),
      commands('find'),
    ),
    menu(text('&Study', 'E&studo'), commands('run'), commands('duplicate', 'compare')),
    menu(
      text('&View', 'E&xibir'),
      preferenceItems(preferences, actions),
      roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
    ),
    menu(text('&Window', '&Janela'), [newWindow], roles('minimize', 'close')),
    menu(text('&Help', 'Aj&uda'), commands('manual', 'tour'), isMac ? [] : roles('about')),
  ]);
}

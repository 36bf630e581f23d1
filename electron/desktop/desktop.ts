import { Menu, nativeTheme } from 'electron';
import type { MenuCommand } from '../../core/api/menu.ts';
import { realPath } from '../../projects/files/replace-file.ts';
import type { Workbench } from '../session/workbench.ts';
import { applicationMenu, type MenuState } from './menu.ts';
import { ProjectWindow } from './project-window.ts';

/** The app's windows, and the one menu that serves whichever is in front. */
export class Desktop {
  readonly #workbench: Workbench;
  #preferences: MenuState['preferences'];
  #menuShown = '';
  #lastFocused: ProjectWindow | undefined;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
    this.#preferences = workbench.userData.preferences;
    workbench.onPreferences = (preferences) => {
      this.#preferences = preferences;
      this.#refresh();
    };
    this.#refresh();
  }

  get windows(): ProjectWindow[] {
    return [...this.#workbench.sessions]
      .map(({ window }) => window)
      .filter((window) => window instanceof ProjectWindow);
  }

  #front(): ProjectWindow | undefined {
    const { windows } = this;
    this.#lastFocused =
      windows.find(({ window }) => window.isFocused()) ??
      windows.find((one) => one === this.#lastFocused) ??
      windows.at(-1);
    return this.#lastFocused;
  }

  newWindow(): ProjectWindow {
    return new ProjectWindow(this.#workbench, () => this.#refresh());
  }

  /** Opens a file that the system or the command line names: where it is open already, or in a free window. */
  open(path: string): void {
    if (this.#workbench.holderOf(realPath(path))?.window.reclaim()) return;
    const isFree = ({ session }: ProjectWindow): boolean =>
      !session.current && session.dispatcher.isListening;
    const window = this.windows.find(isFree) ?? this.newWindow();
    window.reclaim();
    window.session.offer([path]);
  }

  #command(command: MenuCommand): void {
    // On macOS the menu outlives the last window.
    const { session } = this.#front() ?? this.newWindow();
    session.dispatcher.whenListening(() => session.emit('menu/command', { command }));
  }

  #refresh(): void {
    const { language, theme } = this.#preferences;
    const state = {
      preferences: { language, theme },
      hasProject: this.#front()?.session.current !== undefined,
    };
    if (JSON.stringify(state) === this.#menuShown) return;
    this.#menuShown = JSON.stringify(state);
    nativeTheme.themeSource = theme;
    Menu.setApplicationMenu(
      applicationMenu(state, {
        command: (command) => this.#command(command),
        newWindow: () => this.newWindow(),
        prefer: (changed) => this.#workbench.setPreferences(changed),
      }),
    );
  }
}

import type { FileKind } from '../../core/api/files.ts';
import type { Text } from '../../core/language/text.ts';
import type { OpenProject } from './open-project.ts';

export interface OpenQuestion {
  title: Text;
  kinds: FileKind[];
  multiple?: boolean;
}

export interface SaveQuestion {
  title: Text;
  kind: FileKind;
  /** Suggested, without its extension. */
  name: string;
}

/** What a session needs from the Electron window or the browser tab that shows it. */
export interface SessionWindow {
  host: 'electron' | 'browser';
  send(message: string): void;
  /** Gives no paths if the user declines. */
  askToOpen(question: OpenQuestion, folder: string | undefined): Promise<string[]>;
  /** The path has one of the kind's extensions, and the user has agreed to replace any file there. */
  askToSave(question: SaveQuestion, folder: string | undefined): Promise<string | undefined>;
  show(path: string, handle: string): Promise<void>;
  /** The user wants this window's project from another window. */
  reclaim(): 'focused' | 'released' | 'refused';
  /** Present where a second project opens in a window of its own. */
  openBeside?(open: OpenProject): void;
  projectChanged?(): void;
}

import type { Page } from '@playwright/test';

export interface Launch {
  /** A project or network file named on the command line. */
  file?: string;
  env: NodeJS.ProcessEnv;
}

/** The little that differs between the two hosts. */
export interface Driver {
  page: Page;
  /** What the page's own addresses start with. */
  ownAddresses: string[];
  /** Answers the file dialog that is open, or is about to be. No paths cancels it. */
  answerDialog(paths: string[]): Promise<void>;
  /** Presses a menu command's shortcut, or picks it from the native menu. */
  menu(command: string): Promise<void>;
  /** Ends the program at once, as a crash would. */
  kill(): Promise<void>;
  stop(): Promise<void>;
}

export const viewport = { width: 1366, height: 768 };

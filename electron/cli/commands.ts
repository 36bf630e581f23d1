import type { Command } from 'commander';
import { addExampleController, addLink, addWaveforms } from '../controller-link/commands.ts';
import { addExport, addImport, addReport, addRun } from './file-commands.ts';
import { addMeasure } from './measure-command.ts';
import type { Terminal } from './terminal.ts';

/** Declares a command. Its action does the work through `terminal.job`, so that this thread loads little. */
export type AddCommand = (program: Command, terminal: Terminal) => void;

export const commands: AddCommand[] = [
  addRun,
  addReport,
  addImport,
  addExport,
  addMeasure,
  addWaveforms,
  addLink,
  addExampleController,
];

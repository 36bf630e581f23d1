import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import type { FileKind } from '../../core/api/files.ts';
import { en, pt, text, type Language } from '../../core/language/text.ts';
import { withExtension } from '../session/file-access.ts';
import type { OpenQuestion, SaveQuestion } from '../session/window.ts';

export interface DialogPlace {
  window: BrowserWindow;
  language: Language;
  folder: string | undefined;
}

const anyFile: FileKind = { label: text('All files', 'Todos os arquivos'), extensions: ['*'] };

function filtersOf(kinds: FileKind[], language: Language): FileFilter[] {
  return kinds.map(({ label, extensions }) => ({ name: label[language], extensions }));
}

export async function askToOpen(
  { title, kinds, multiple }: OpenQuestion,
  place: DialogPlace,
): Promise<string[]> {
  const { filePaths } = await dialog.showOpenDialog(place.window, {
    title: title[place.language],
    defaultPath: place.folder ?? app.getPath('documents'),
    filters: filtersOf([...kinds, anyFile], place.language),
    properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
  });
  return filePaths;
}

async function mayReplace(path: string, { window, language }: DialogPlace): Promise<boolean> {
  const name = basename(path);
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: text(en`"${name}" already exists. Replace it?`, pt`"${name}" já existe. Substituir?`)[language],
    buttons: [text('Cancel', 'Cancelar')[language], text('Replace', 'Substituir')[language]],
    cancelId: 0,
  });
  return response === 1;
}

export async function askToSave(
  { title, kind, name }: SaveQuestion,
  place: DialogPlace,
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(place.window, {
    title: title[place.language],
    defaultPath: join(place.folder ?? app.getPath('documents'), `${name}.${kind.extensions[0]}`),
    filters: filtersOf([kind], place.language),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return undefined;
  // Linux does not add the extension, so the dialog has not asked about the file that has it.
  const path = withExtension(filePath, kind);
  return path === filePath || !existsSync(path) || (await mayReplace(path, place)) ? path : undefined;
}

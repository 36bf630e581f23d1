import { basename, dirname } from 'node:path';
import type { Preferences } from '../../core/api/app.ts';
import { en, locales, pt, say, text, type Language, type Words } from '../../core/language/text.ts';
import { pickerScript, pickerStyle } from './picker-style.ts';
import type { FolderEntry, Picker } from './picker.ts';

interface Markup {
  markup: string;
}

type Piece = Words | Markup | false | undefined | Piece[];

const mostEntries = 3000;

const folderIcon = {
  markup: '<svg class="folder" viewBox="0 0 24 24"><path d="M2 5h7l2 3h11v12H2z"/></svg>',
};
const fileIcon = { markup: '<svg viewBox="0 0 24 24"><path d="M5 2h9l6 6v14H5zM14 2v6h6"/></svg>' };

/** A template tag that translates and escapes all that it is given, except the output of another such tag. */
function markupIn(language: Language) {
  const write = (piece: Piece): string => {
    if (!piece) return '';
    if (Array.isArray(piece)) return piece.map(write).join('');
    if (typeof piece === 'object' && 'markup' in piece) return piece.markup;
    return say(piece, language).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  };
  return (parts: TemplateStringsArray, ...pieces: Piece[]): Markup => ({
    markup: parts.reduce((all, part, index) => all + write(pieces[index - 1]) + part),
  });
}

type Tag = ReturnType<typeof markupIn>;

function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [...ancestors(dirname(folder)), folder];
}

function folderButton(tag: Tag, path: string, icon?: Markup): Markup {
  return tag`<button name="action" value="folder:${path}" title="${path}">${icon}${basename(path) || path}</button>`;
}

function entryRow(tag: Tag, { name, isFolder }: FolderEntry, canTick: boolean): Markup {
  if (isFolder)
    return tag`<li><button name="action" value="folder:./${name}">${folderIcon}${name}</button></li>`;
  const tick = canTick && tag`<input type="checkbox" name="ticked" value="./${name}" aria-label="${name}">`;
  return tag`<li><button name="action" value="file:./${name}">${fileIcon}${name}</button>${tick}</li>`;
}

function listing(tag: Tag, picker: Picker): Markup {
  const entries = picker.entries();
  const canTick = 'multiple' in picker.question && picker.question.multiple === true;
  const rest = entries.length - mostEntries;
  const empty = text('No folders or matching files here.', 'Não há pastas nem arquivos deste tipo aqui.');
  const more = text(en`And ${rest} more: type the name below.`, pt`E mais ${rest}: digite o nome abaixo.`);
  const remark = entries.length === 0 ? empty : rest > 0 && more;
  const rows = entries.slice(0, mostEntries).map((entry) => entryRow(tag, entry, canTick));
  return tag`<ul>${rows}</ul>${remark && tag`<p>${remark}</p>`}`;
}

function replaceFooter(tag: Tag, name: string): Markup {
  const question = text(en`"${name}" already exists. Replace it?`, pt`"${name}" já existe. Substituir?`);
  return tag`<p role="alert">${question}</p>
    <button id="cancel" name="action" value="back" data-focus>${text('Back', 'Voltar')}</button>
    <button class="primary" name="action" value="replace">${text('Replace', 'Substituir')}</button>`;
}

function footer(tag: Tag, picker: Picker): Markup {
  if (picker.replacing) return replaceFooter(tag, basename(picker.replacing));
  const isSaving = 'kind' in picker.question;
  const folderName = text('Folder name', 'Nome da pasta');
  const scope = picker.showsAll
    ? text('Show matching files', 'Mostrar só este tipo')
    : text('Show all files', 'Mostrar todos os arquivos');
  const extra = isSaving
    ? tag`<input type="text" name="folder" placeholder="${folderName}" aria-label="${folderName}" autocomplete="off">
        <button name="action" value="create">${text('New folder', 'Nova pasta')}</button>`
    : tag`<button name="action" value="all">${scope}</button>`;
  return tag`${picker.problem && tag`<p role="alert">${picker.problem}</p>`}
    <label>${text('File name or path', 'Nome ou caminho do arquivo')}
      <input type="text" name="name" value="${picker.typed}" autocomplete="off" spellcheck="false" data-focus>
    </label>
    ${extra}
    <button id="cancel" name="action" value="cancel">${text('Cancel', 'Cancelar')}</button>
    <button class="primary" name="action" value="accept">${isSaving ? text('Save', 'Salvar') : text('Open', 'Abrir')}</button>`;
}

/** The dialog as it stands. Each button submits the form and gets the next. */
export function pickerPage(picker: Picker, { language, theme }: Preferences, nonce: string): string {
  const tag = markupIn(language);
  const list = listing(tag, picker);
  const trail = ancestors(picker.folder).map((path, index) => [index > 0 && '›', folderButton(tag, path)]);
  // Enter presses the first button of a form, so an unseen one leads.
  return tag`<!doctype html>
    <html lang="${locales[language]}" class="${theme}">
    <meta charset="utf-8"><title>${picker.question.title}</title>
    <style nonce="${nonce}">${{ markup: pickerStyle }}</style>
    <form method="post">
      <button class="default" name="action" value="accept" tabindex="-1" aria-hidden="true"></button>
      <input type="hidden" name="secret" value="${picker.secret}">
      <header><h1>${picker.question.title}</h1><nav>${trail}</nav></header>
      <aside>${picker.places.map((path) => folderButton(tag, path, folderIcon))}</aside>
      <main>${list}</main>
      <footer>${footer(tag, picker)}</footer>
    </form>
    <script nonce="${nonce}">${{ markup: pickerScript }}</script>`.markup;
}

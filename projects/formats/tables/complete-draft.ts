import { visitReferences } from '../../../core/case/references.ts';
import { valueAt, type Path } from '../../../core/case/schema-walk.ts';
import { caseSchema } from '../../../core/case/schema.ts';
import { claimName, idOf, itemsOf, tabledLists } from '../../../core/editing/case-lists.ts';
import { setValueAt } from '../../../core/editing/item-rows.ts';
import type { Note } from '../../../core/language/faults.ts';
import { Notebook } from '../../../core/language/notebook.ts';
import { en, pt, text, type Text } from '../../../core/language/text.ts';
import { isTotalLabel } from './remarks.ts';
import { listSheets } from './sheet-layout.ts';

const USUAL_FREQUENCY_HZ = 60;

function nameTheNameless(draft: Record<string, unknown>, notebook: Notebook): void {
  for (const { key, one } of tabledLists) {
    const items = itemsOf(draft, key);
    const taken = new Set(items.map(idOf).filter((id) => id !== ''));
    items.forEach((item, index) => {
      if (item.id !== undefined) return;
      const id = claimName(one.en, taken);
      setValueAt(draft, [key, index], { id, ...item });
      notebook.assume(
        'named-rows',
        (ids) =>
          text(en`Rows without a name were named ${ids}.`, pt`As linhas sem nome foram chamadas de ${ids}.`),
        id,
      );
    });
  }
}

/** A reference that differs from exactly one name, and only in letter case, means that name. */
function matchLetterCase(draft: Record<string, unknown>, notebook: Notebook): void {
  const spellings = new Map<string, Map<string, string[]>>();
  const mended: [Path, string][] = [];
  visitReferences(caseSchema, draft, (list, id, path) => {
    const known =
      spellings.get(list) ?? Map.groupBy(itemsOf(draft, list).map(idOf), (name) => name.toLowerCase());
    spellings.set(list, known);
    const names = known.get(id.toLowerCase()) ?? [];
    if (names.length === 1 && names[0] !== id) mended.push([[...path], names[0]]);
  });
  for (const [path, id] of mended) {
    setValueAt(draft, path, id);
    const wording = (ids: Text): Text =>
      text(
        en`Names written in another letter case were taken as ${ids}.`,
        pt`Nomes escritos com outras maiúsculas e minúsculas foram tomados como ${ids}.`,
      );
    notebook.assume('letter-case', wording, id);
  }
}

/** A slip in the name on one row of a spectrum would silently split it in two. */
function warnOfSplitItems(draft: Record<string, unknown>, notebook: Notebook): void {
  const wording = (ids: Text): Text =>
    text(
      en`These names are nearly the same, and were read as different items: ${ids}. If they are one, spell it alike on all its rows.`,
      pt`Estes nomes são quase iguais, e foram lidos como itens diferentes: ${ids}. Se forem um só, escreva-o igual em todas as linhas.`,
    );
  for (const { list } of listSheets.filter(({ layout }) => layout.nested.some(({ required }) => required))) {
    const alike = Map.groupBy(itemsOf(draft, list.key).map(idOf), (id) =>
      id.toLowerCase().replace(/\s|\.$/g, ''),
    );
    for (const id of [...alike.values()].filter((ids) => ids.length > 1).flat())
      notebook.warn('similar-names', wording, id);
  }
}

/** A total or a stray word that was whole enough to pass for an item. */
function warnOfStrayItems(draft: Record<string, unknown>, notebook: Notebook): void {
  const referred = new Set<string>();
  visitReferences(caseSchema, draft, (list, id) => referred.add(`${list} ${id}`));
  const wording = (ids: Text): Text =>
    text(
      en`These were read as items, but look like totals or remarks: ${ids}. If they are, delete their rows.`,
      pt`Estes foram lidos como itens, mas parecem totais ou observações: ${ids}. Se forem, apague suas linhas.`,
    );
  for (const { list, layout, columns } of listSheets) {
    const standsAlone = !columns.some(({ field }) => field.required && field.refersTo !== undefined);
    for (const item of itemsOf(draft, list.key)) {
      const isEmpty = layout.nested.some(({ required, path }) => required && !valueAt(item, [...path, 0]));
      const isStray = standsAlone && isTotalLabel(idOf(item)) && !referred.has(`${list.key} ${idOf(item)}`);
      if (isEmpty || isStray) notebook.warn('doubtful-row', wording, idOf(item));
    }
  }
}

/** Fills in what spreadsheets usually leave unsaid, and says so. */
export function completeDraft(draft: Record<string, unknown>): Note[] {
  const notebook = new Notebook();
  if (draft.frequencyHz === undefined) {
    draft.frequencyHz = USUAL_FREQUENCY_HZ;
    notebook.assume('frequency', () =>
      text(
        `The tables give no frequency, so it was taken as ${USUAL_FREQUENCY_HZ} Hz.`,
        `As tabelas não informam a frequência, que foi tomada como ${USUAL_FREQUENCY_HZ} Hz.`,
      ),
    );
  }
  nameTheNameless(draft, notebook);
  matchLetterCase(draft, notebook);
  warnOfSplitItems(draft, notebook);
  warnOfStrayItems(draft, notebook);
  return notebook.notes();
}

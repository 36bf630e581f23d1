import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Draft, Patch } from '../../core/api/patch.ts';
import { findList, idOf, itemsOf, type ItemPlace } from '../../core/editing/case-lists.ts';
import { completeEdit } from '../../core/editing/complete-edit.ts';
import { planDeletion, type Deletion } from '../../core/editing/deletion.ts';
import type { Addition } from '../../core/editing/new-element.ts';
import { en, pt, text, type Text, type Words } from '../../core/language/text.ts';
import { language } from '../language.ts';
import { useProject } from '../stores/project.ts';
import { useVariant } from '../stores/variant.ts';

export function samePlace(a: ItemPlace, b: ItemPlace): boolean {
  return a.list === b.list && a.index === b.index;
}

/** "bus B2", or "3 items". */
function describeItems(draft: Draft, places: readonly ItemPlace[]): Text {
  const [{ list, index }] = places;
  if (places.length > 1) return text(en`${places.length} items`, pt`${places.length} itens`);
  const { one } = findList(list) ?? { one: text(list, list) };
  const id = idOf(itemsOf(draft, list)[index]);
  return text(`${one.en.toLowerCase()} ${id}`, `${one.pt.toLowerCase()} ${id}`);
}

/** The selection, which the diagram, the tables and the inspector share, and the edits that they all make. */
export const useEditing = defineStore('editing', () => {
  const project = useProject();
  const variant = useVariant();
  const selection = shallowRef<readonly ItemPlace[]>([]);
  const selected = computed(() => (selection.value.length === 1 ? selection.value[0] : undefined));
  /** Counts the times that the inspector was asked to take the focus. */
  const focusRequests = ref(0);
  /** A deletion that takes more with it than was asked for, and waits for the user's word. */
  const pendingDeletion = shallowRef<Deletion & { what: Text }>();

  watch(
    () => project.summary?.id,
    () => (selection.value = []),
  );

  // When items come or go, or another variant is shown, the selection follows its names to their new places.
  watch(
    () => [variant.draft, variant.id] as const,
    ([draft, id], [before, idBefore]) => {
      pendingDeletion.value = undefined;
      const lists = new Set(selection.value.map(({ list }) => list));
      const shifted = [...lists].filter(
        (list) => id !== idBefore || itemsOf(draft, list).length !== itemsOf(before, list).length,
      );
      for (const list of shifted) {
        const [names, now] = [before, draft].map((one) => itemsOf(one, list).map(idOf));
        const indexOf = new Map(now.map((name, index) => [name, index]));
        selection.value = selection.value.flatMap((place) => {
          if (place.list !== list || (place.index < now.length && now[place.index] === names[place.index]))
            return [place];
          const index = indexOf.get(names[place.index]);
          return index === undefined ? [] : [{ list, index }];
        });
      }
    },
    { flush: 'sync' },
  );

  function select(...places: ItemPlace[]): void {
    selectAll(places);
  }

  function selectAll(places: readonly ItemPlace[]): void {
    selection.value = places.map(({ list, index }) => ({ list, index }));
  }

  /** For the patches of a table or a form: new rows get names, and references follow a rename. */
  function edit(patches: Patch[], label: Words): Promise<boolean> {
    return variant.edit((draft) => completeEdit(draft, patches, language.value), label);
  }

  /** Makes the addition, selects it, and puts the cursor in its first empty field. */
  async function add(make: (draft: Draft) => Addition, what: Text): Promise<ItemPlace | undefined> {
    let place: ItemPlace | undefined;
    const saved = await variant.edit(
      (draft) => {
        const addition = make(draft);
        place = addition.place;
        return addition.patches;
      },
      text(`Add ${what.en.toLowerCase()}`, `Adicionar ${what.pt.toLowerCase()}`),
    );
    if (!saved || !place) return undefined;
    select(place);
    focusRequests.value++;
    return place;
  }

  async function confirmDeletion(deletion = pendingDeletion.value): Promise<void> {
    pendingDeletion.value = undefined;
    if (deletion)
      await variant.edit(deletion.patches, text(en`Delete ${deletion.what}`, pt`Excluir ${deletion.what}`));
  }

  async function remove(places: readonly ItemPlace[]): Promise<void> {
    await variant.settled();
    if (places.length === 0) return;
    const deletion = { ...planDeletion(variant.draft, places), what: describeItems(variant.draft, places) };
    if (deletion.alsoDeleted.length + deletion.changed.length > 0) pendingDeletion.value = deletion;
    else await confirmDeletion(deletion);
  }

  return {
    selection,
    selected,
    focusRequests,
    pendingDeletion,
    select,
    selectAll,
    edit,
    add,
    remove,
    confirmDeletion,
  };
});

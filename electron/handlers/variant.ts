import type { Draft, Patch } from '../../core/api/patch.ts';
import type { variantCalls } from '../../core/api/variant.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, say, text, type Text } from '../../core/language/text.ts';
import { exportFormats } from '../../projects/formats/choose-format.ts';
import type { NewVariant } from '../../projects/store/project.ts';
import { nameOfCase } from '../../projects/store/variant-names.ts';
import type { VariantHeading } from '../../projects/store/variant-table.ts';
import type { Handlers } from '../session/handler.ts';
import { setting, type Change } from '../session/history.ts';
import type { Session } from '../session/session.ts';
import { kinds } from './files.ts';
import { networkQuestion } from './opening.ts';

const movedOn = {
  code: 'variant-moved-on',
  message: text(
    'The variant changed while this edit was being made, so it was not applied. Make it again.',
    'A variante mudou enquanto esta edição era feita, e ela não foi aplicada. Faça-a de novo.',
  ),
};

const lastVariant = {
  code: 'last-variant',
  message: text('A project needs at least one variant.', 'Um projeto precisa de pelo menos uma variante.'),
};

function settingHeading<Key extends 'name' | 'annotation' | 'deleted'>(
  session: Session,
  id: string,
  key: Key,
  wanted: VariantHeading[Key],
): Change {
  return setting<VariantHeading[Key]>(
    () => session.project.variant(id, { evenDeleted: true })[key],
    (value) => session.project.setHeading(id, { [key]: value }),
    wanted,
  );
}

function relabel(session: Session, label: Text, id: string, key: 'name' | 'annotation', value: string): void {
  if (session.project.variant(id)[key] !== value)
    session.perform(label, settingHeading(session, id, key, value), id);
}

/** Adds a variant as one step of undo. */
export function addVariant(
  session: Session,
  content: NewVariant,
  withResultsOf?: string,
): { variantId: string } {
  const { id, name } = session.project.addVariant(content, withResultsOf);
  const label = text(en`Add variant "${name}"`, pt`Criar variante "${name}"`);
  session.record(label, settingHeading(session, id, 'deleted', true), id);
  return { variantId: id };
}

function replacing(old: Draft, wanted: Draft): Patch[] {
  return Object.keys({ ...old, ...wanted }).map((key) => ({ op: 'set', path: [key], value: wanted[key] }));
}

export const variantHandlers: Handlers<typeof variantCalls> = {
  'variant/get': ({ variantId }, { session }) => ({
    draft: session.project.variant(variantId).draft,
    revision: session.open.revisionOf(variantId),
  }),
  'variant/edit': ({ variantId, patches, label = text('Edit', 'Edição'), revision }, { session }) => {
    if (revision !== undefined && revision !== session.open.revisionOf(variantId))
      throw new InputError(movedOn);
    if (patches.length > 0) session.perform(label, session.patching(variantId, patches), variantId);
    return { revision: session.open.revisionOf(variantId) };
  },
  'variant/check': async ({ variantId }, { session, signal }) => {
    const revision = session.open.revisionOf(variantId);
    const faults = await session.pool.run('case/check', session.project.variant(variantId).draft, { signal });
    return { faults, revision };
  },
  'variant/create': (content, { session }) => addVariant(session, content),
  'variant/duplicate': ({ variantId, name }, { session }) => {
    const original = session.project.variant(variantId);
    return addVariant(session, { name: name ?? original.name, draft: original.draft }, variantId);
  },
  'variant/rename': ({ variantId, name }, { session }) =>
    relabel(
      session,
      text('Rename variant', 'Renomear variante'),
      variantId,
      'name',
      session.project.freeName(name, variantId),
    ),
  'variant/annotate': ({ variantId, annotation }, { session }) =>
    relabel(session, text('Annotate variant', 'Anotar variante'), variantId, 'annotation', annotation),
  'variant/delete': ({ variantId }, { session }) => {
    const { name } = session.project.variant(variantId);
    if (session.project.variants.length === 1) throw new InputError(lastVariant);
    const label = text(en`Delete variant "${name}"`, pt`Excluir variante "${name}"`);
    session.perform(label, settingHeading(session, variantId, 'deleted', true), variantId);
  },
  'variant/import': async ({ files, variantId }, call) => {
    const { session } = call;
    const { open } = session;
    const paths = await session.files.askToOpen(networkQuestion, files);
    if (paths.length === 0) return null;
    const { draft, notes, faults } = await session.pool.run('case/read', paths, call);
    if (session.current !== open) return null;
    if (variantId === undefined)
      return { ...addVariant(session, { name: nameOfCase(draft), draft }), notes, faults };
    const patches = replacing(session.project.variant(variantId).draft, draft);
    session.perform(networkQuestion.title, session.patching(variantId, patches), variantId);
    return { variantId, notes, faults };
  },
  'variant/export': async ({ variantId, format }, { session, signal }) => {
    const kind = exportFormats.find(({ id }) => id === format);
    if (!kind) {
      const message = text(en`There is no format "${format}".`, pt`Não há formato "${format}".`);
      throw new InputError({ code: 'unknown-format', message });
    }
    const { name, draft } = session.project.variant(variantId);
    const path = await session.files.askToSave({
      title: text('Export variant', 'Exportar variante'),
      kind,
      name: `${session.project.properties.details.name} - ${name}`,
    });
    if (path === undefined) return null;
    const notes = await session.pool.run(
      'case/write',
      { draft, path, language: session.language },
      { signal },
    );
    return { file: session.files.grantWritten(path), notes };
  },
  'template/export': (_, { session, signal }) => {
    const { language, files, pool } = session;
    const name = say(text('network template', 'modelo de rede'), language);
    return files.save({ title: text('Save template', 'Salvar modelo'), kind: kinds.xlsx, name }, () =>
      pool.run('template/write', language, { signal }),
    );
  },
};

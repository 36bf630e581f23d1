import type { projectCalls } from '../../core/api/project.ts';
import { text, type Text } from '../../core/language/text.ts';
import { realPath } from '../../projects/files/replace-file.ts';
import { projectKind } from '../../projects/formats/choose-format.ts';
import { logoKind, readLogo } from '../../projects/store/logo.ts';
import type { Properties } from '../../projects/store/property-table.ts';
import type { Handlers } from '../session/handler.ts';
import { setting } from '../session/history.ts';
import type { Session } from '../session/session.ts';

function setProperty<Name extends keyof Properties>(
  session: Session,
  label: Text,
  name: Name,
  wanted: Properties[Name],
): void {
  const get = (): Properties[Name] => session.project.properties[name];
  const set = (value: Properties[Name]): void => {
    const nameBefore = session.project.properties.details.name;
    session.project.setProperties({ [name]: value });
    if (session.project.properties.details.name !== nameBefore) session.remember();
  };
  if (JSON.stringify(get()) !== JSON.stringify(wanted)) session.perform(label, setting(get, set, wanted));
}

function step(session: Session, direction: 'undo' | 'redo'): { variantId: string | null } | null {
  const taken = session.open.history.take(direction);
  if (!taken) return null;
  session.announce();
  return { variantId: session.project.variants.find(({ id }) => id === taken.variantId)?.id ?? null };
}

export const projectHandlers: Handlers<typeof projectCalls> = {
  'project/get': (_, { session }) => session.summary(),
  'project/saveAs': async (_, { session }) => {
    const { name } = session.project.properties.details;
    const path = await session.files.askToSave({
      title: text('Save project', 'Salvar projeto'),
      kind: projectKind,
      name,
    });
    if (path === undefined) return null;
    const { project, isUnsaved } = session;
    const before = project.file.path;
    if (realPath(path) === before && project.file.isCurrent())
      return { ...session.files.grant(path), notes: [] };
    const notes = project.saveAs(path);
    session.open.disposable = false;
    session.remember();
    session.announce();
    if (isUnsaved && notes.length === 0) session.workbench.discard(before);
    return { ...session.files.grant(path), notes };
  },
  'project/close': (_, { session }) => {
    session.closeProject();
    session.announce();
  },
  'project/describe': (changed, { session }) => {
    const details = { ...session.project.properties.details, ...changed };
    setProperty(session, text('Edit project details', 'Editar dados do projeto'), 'details', details);
  },
  'project/logo': (_, { session }) => session.project.properties.logo,
  'project/chooseLogo': async ({ file }, { session }) => {
    const title = text('Choose logo', 'Escolher logotipo');
    const [path] = await session.files.askToOpen({ title, kinds: [logoKind] }, file ? [file] : undefined);
    if (path === undefined) return null;
    setProperty(session, title, 'logo', readLogo(path));
    return session.files.grant(path);
  },
  'project/removeLogo': (_, { session }) =>
    setProperty(session, text('Remove logo', 'Remover logotipo'), 'logo', null),
  'project/undo': (_, { session }) => step(session, 'undo'),
  'project/redo': (_, { session }) => step(session, 'redo'),
};

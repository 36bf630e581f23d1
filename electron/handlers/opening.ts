import { copyFileSync } from 'node:fs';
import type { CallProgress } from '../../core/api/call.ts';
import { failureOf } from '../../core/api/envelope.ts';
import type { Draft } from '../../core/api/patch.ts';
import type { Opened, openingCalls } from '../../core/api/project.ts';
import { CASE_FORMAT } from '../../core/case/schema.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, say, text } from '../../core/language/text.ts';
import { examples } from '../../projects/examples/examples.ts';
import { realPath } from '../../projects/files/replace-file.ts';
import { importFormats, isOfKind, projectKind } from '../../projects/formats/choose-format.ts';
import { alreadyOpen } from '../../projects/store/project-lock.ts';
import { Project } from '../../projects/store/project.ts';
import { salvageProject } from '../../projects/store/salvage.ts';
import type { CallContext, Handlers } from '../session/handler.ts';
import { OpenProject } from '../session/open-project.ts';
import type { Session } from '../session/session.ts';
import type { OpenQuestion } from '../session/window.ts';

const extensionsOf = (kinds: { extensions: string[] }[]): string[] =>
  kinds.flatMap((kind) => kind.extensions);

export const networkQuestion: OpenQuestion = {
  title: text('Import network', 'Importar rede'),
  kinds: [{ label: text('Networks', 'Redes'), extensions: extensionsOf(importFormats) }, ...importFormats],
  multiple: true,
};

const projectQuestion: OpenQuestion = {
  title: text('Open', 'Abrir'),
  kinds: [
    {
      label: text('Projects and networks', 'Projetos e redes'),
      extensions: extensionsOf([projectKind, ...importFormats]),
    },
    projectKind,
    ...importFormats,
  ],
  multiple: true,
};

function show(session: Session, project: Project, { disposable = false } = {}): Opened {
  return {
    window: session.take(new OpenProject(project, { disposable })),
    notes: project.file.notes,
    faults: [],
  };
}

function unsavedProject(session: Session, draft: Draft, name?: string): Project {
  return Project.fromCase(session.workbench.userData.newUnsavedPath(), draft, name);
}

function rescue(session: Session, path: string, error: unknown): Opened {
  const isDamaged = failureOf(error).faults[0].code === 'project-damaged';
  const salvage = isDamaged ? salvageProject(path) : undefined;
  if (!salvage) throw error;
  const project = Project.create(
    session.workbench.userData.newUnsavedPath(),
    salvage.properties,
    salvage.variants,
  );
  return { ...show(session, project), notes: [salvage.note] };
}

/** A browser hands over a copy of a dropped file, in a folder that does not outlast the host. */
function openDroppedCopy(session: Session, path: string): Opened {
  const kept = session.workbench.userData.newUnsavedPath();
  copyFileSync(path, kept);
  try {
    const message = text(
      'A browser gives only a copy of a dropped file, so the original will not change. Use "Save as" to keep your work.',
      'O navegador entrega só uma cópia do arquivo arrastado, e o original não será alterado. Use "Salvar como" para guardar o trabalho.',
    );
    const opened = show(session, Project.open(kept, 'edit'), { disposable: true });
    return { ...opened, notes: [{ level: 'warning', code: 'opened-copy', message }] };
  } catch (error) {
    session.workbench.discard(kept);
    throw error;
  }
}

function openProjectFile(session: Session, path: string): Opened {
  const holder = session.workbench.holderOf(realPath(path));
  if (holder === session) return { window: 'this', notes: [], faults: [] };
  const reclaimed = holder?.window.reclaim();
  if (reclaimed === 'focused') return { window: 'other', notes: [], faults: [] };
  if (reclaimed === 'refused') throw alreadyOpen(path);
  try {
    if (!session.files.isCopy(path)) return show(session, Project.open(path, 'edit'));
    Project.open(path, 'read').close();
    return openDroppedCopy(session, path);
  } catch (error) {
    return rescue(session, path, error);
  }
}

async function openFiles(paths: string[], call: CallContext<CallProgress>): Promise<Opened | null> {
  if (paths.length === 0) return null;
  const { session } = call;
  const projectPath = paths.find((path) => isOfKind(path, projectKind));
  if (projectPath) return openProjectFile(session, projectPath);
  const { draft, notes, faults } = await session.pool.run('case/read', paths, call);
  return { ...show(session, unsavedProject(session, draft)), notes, faults };
}

export const openingHandlers: Handlers<typeof openingCalls> = {
  'project/create': ({ name, frequencyHz = 60 }, { session }) => {
    const untitled = say(text('Untitled project', 'Projeto sem nome'), session.language);
    const draft = { format: CASE_FORMAT, name: name ?? untitled, frequencyHz };
    return show(session, unsavedProject(session, draft), { disposable: true });
  },
  'project/openExample': async ({ exampleId }, { session }) => {
    const example = examples.find(({ id }) => id === exampleId);
    if (!example) {
      const message = text(en`There is no example "${exampleId}".`, pt`Não há exemplo "${exampleId}".`);
      throw new InputError({ code: 'unknown-example', message });
    }
    const { default: draft } = await example.load();
    const project = unsavedProject(session, draft, say(example.title, session.language));
    return show(session, project, { disposable: true });
  },
  'project/open': async ({ files }, call) =>
    openFiles(await call.session.files.askToOpen(projectQuestion, files), call),
  'project/import': async (_, call) => openFiles(await call.session.files.askToOpen(networkQuestion), call),
};

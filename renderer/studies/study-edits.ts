import { en, pt, text } from '../../core/language/text.ts';
import { PLAIN_STUDY_ID } from '../../core/studies/find-settings.ts';
import { api } from '../api.ts';
import { attempt } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';

function freeId(wanted: string): string {
  const taken = new Set(useVariant().studies.map(({ id }) => id));
  const stem = wanted.replace(/-\d+$/, '');
  let id = wanted;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}

async function append(settings: object, wantedId: string): Promise<string | undefined> {
  const variant = useVariant();
  const id = freeId(wantedId);
  const saved = await variant.edit(
    ({ studies }) => [
      {
        op: 'insert',
        path: ['studies', Array.isArray(studies) ? studies.length : 0],
        value: { ...settings, id },
      },
    ],
    text(en`Add the study “${id}”`, pt`Adicionar o estudo “${id}”`),
  );
  return saved ? id : undefined;
}

/** Adds a study with the settings that it suggests for the network, and gives its id. */
export async function addStudy(kind: string): Promise<string | undefined> {
  const variant = useVariant();
  const variantId = variant.id;
  if (variantId === undefined) return undefined;
  await variant.settled();
  const settings = await attempt(
    api.call('study/suggest', { variantId, kind }),
    text('The study could not be added', 'Não foi possível adicionar o estudo'),
  );
  if (!settings || variant.id !== variantId) return undefined;
  return append(settings, kind === 'harmonics' ? PLAIN_STUDY_ID : kind);
}

export function duplicateStudy(study: { id: string; settings: object }): Promise<string | undefined> {
  return append(study.settings, study.id);
}

export async function deleteStudy({ id, index }: { id: string; index: number }): Promise<void> {
  useRuns().running(id)?.cancel();
  const label = text(en`Delete the study “${id}”`, pt`Excluir o estudo “${id}”`);
  if (await useVariant().edit([{ op: 'remove', path: ['studies', index] }], label))
    useProject().offerUndo(text(en`Deleted the study “${id}”`, pt`O estudo “${id}” foi excluído`));
}

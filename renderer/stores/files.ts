import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { CallName, InputOf, OutputOf } from '../../core/api/api.ts';
import type { CallProgress } from '../../core/api/call.ts';
import type { ChosenFile } from '../../core/api/files.ts';
import type { Opened } from '../../core/api/project.ts';
import type { Note } from '../../core/language/faults.ts';
import { text, type Text } from '../../core/language/text.ts';
import { api } from '../api.ts';
import { useNavigation } from './navigation.ts';
import { attempt, useNotices } from './notices.ts';
import { useProject } from './project.ts';
import { useVariant } from './variant.ts';

const notOpened = text('The file could not be opened', 'Não foi possível abrir o arquivo');
const aboutFile = text('About this file', 'Sobre este arquivo');
const notSaved = text('The file could not be saved', 'Não foi possível salvar o arquivo');

/** Bringing projects and networks in and out. */
export const useFiles = defineStore('files', () => {
  const project = useProject();
  const variant = useVariant();
  const navigation = useNavigation();
  const notices = useNotices();
  /** The long call under way, which the shell shows with a way to cancel. */
  const working = shallowRef<{ progress: CallProgress; cancel(): void }>();

  async function track<Name extends CallName>(
    name: Name,
    input: InputOf<Name>,
    failureTitle: Text,
  ): Promise<OutputOf<Name> | undefined> {
    const running = api.start(
      name,
      input,
      (progress) => (working.value = { progress, cancel: running.cancel }),
    );
    const output = await attempt(running.done, failureTitle);
    working.value = undefined;
    return output;
  }

  /** Warnings need an answer. Assumptions alone can wait: every result and report lists them. */
  function tellOf(notes: Note[]): void {
    const show = () => notices.alert(aboutFile, notes);
    if (notes.some(({ level }) => level === 'warning')) return show();
    const message = text(
      'Some values were not in the file, and were assumed.',
      'Alguns valores não estavam no arquivo e foram supostos.',
    );
    if (notes.length > 0) notices.toast(message, { label: text('Show', 'Mostrar'), run: show });
  }

  function arrive(opened: Opened | null | undefined, screenId = 'results'): boolean {
    if (opened?.window !== 'this') return false;
    navigation.go(screenId);
    navigation.studyPosition = 0;
    tellOf(opened.notes);
    return true;
  }

  const handlesOf = (files?: ChosenFile[]) => files?.map(({ handle }) => handle);

  async function create(name: string, frequencyHz: number): Promise<boolean> {
    return arrive(await attempt(api.call('project/create', { name, frequencyHz })), 'diagram');
  }

  async function open(files?: ChosenFile[]): Promise<boolean> {
    return arrive(await track('project/open', { files: handlesOf(files) }, notOpened));
  }

  async function openExample(exampleId: string): Promise<boolean> {
    return arrive(await track('project/openExample', { exampleId }, notOpened));
  }

  /** As a new project if none is open, in place of a variant that is still blank, or else as a new variant. */
  async function importNetwork(files?: ChosenFile[]): Promise<void> {
    if (!project.summary) return void arrive(await track('project/import', {}, notOpened));
    const blank = Object.values(variant.draft).every((value) => !Array.isArray(value) || value.length === 0);
    const variantId = blank ? variant.id : undefined;
    const imported = await track('variant/import', { files: handlesOf(files), variantId }, notOpened);
    if (!imported) return;
    project.select(imported.variantId);
    navigation.go('results');
    tellOf(imported.notes);
  }

  async function saveAs(): Promise<void> {
    const file = await track('project/saveAs', {}, notSaved);
    if (!file) return;
    notices.toast(text(`Saved as ${file.name}`, `Salvo como ${file.name}`));
    notices.alert(aboutFile, file.notes);
  }

  async function exportVariant(variantId: string, format: string): Promise<void> {
    const exported = await track('variant/export', { variantId, format }, notSaved);
    if (!exported) return;
    notices.saved(exported.file);
    notices.alert(
      text('Notes on the exported file', 'Observações sobre o arquivo exportado'),
      exported.notes,
    );
  }

  async function exportTemplate(): Promise<void> {
    notices.saved(await track('template/export', {}, notSaved));
  }

  async function close(): Promise<void> {
    await attempt(api.call('project/close', {}));
  }

  return { working, create, open, openExample, importNetwork, saveAs, exportVariant, exportTemplate, close };
});

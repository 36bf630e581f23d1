// Edits and saves a project until it is killed, and says after each step that the step is confirmed.
import { writeSync } from 'node:fs';
import { Project } from '../../../projects/store/project.ts';

const [path, copyPath, mode] = process.argv.slice(2);
const project = Project.open(path, 'edit');
const [{ id, draft }] = project.variants;
const confirm = (line: string): number => writeSync(1, `${line}\n`);

for (let count = draft.edits.length; ; count++) {
  project.edit(id, [
    { op: 'insert', path: ['edits', count], value: count },
    { op: 'set', path: ['count'], value: count + 1 },
  ]);
  confirm(`edited ${count + 1}`);
  if (mode !== 'save') continue;
  const target = project.file.path === path ? copyPath : path;
  confirm(`saving ${target}`);
  project.saveAs(target);
  confirm(`saved ${target}`);
}

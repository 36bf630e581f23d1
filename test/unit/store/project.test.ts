import * as fs from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { applyPatches } from '../../../core/api/patch.ts';
import { inputHash } from '../../../projects/store/input-hash.ts';
import { formatOf, migrate, migrations } from '../../../projects/store/migrations.ts';
import { pack } from '../../../projects/store/packed.ts';
import { Project } from '../../../projects/store/project.ts';
import { salvageProject } from '../../../projects/store/salvage.ts';
import { faultCode } from '../../fault-code.ts';
import { scratch } from '../../scratch.ts';
import { smallPlant } from '../../small-plant.ts';

const setKw = (project, kw) =>
  project.edit(project.variants[0].id, [{ op: 'set', path: ['loads', 0, 'kw'], value: kw }]);
const kwOf = (project) => project.variants[0].draft.loads[0].kw;

function kwIn(file) {
  const project = Project.open(file, 'read');
  project.close();
  return kwOf(project);
}

function editedProject() {
  const path = scratch();
  fs.mkdirSync(path('drive'));
  const file = path('drive', 'plant.sintonia');
  const project = Project.fromCase(file, smallPlant);
  onTestFinished(() => project.close());
  setKw(project, 1);
  return { path, file, project };
}

function withSqlite(file, sql) {
  new Sqlite(file).exec(sql).close();
}

const noise = (count) => Array.from({ length: count }, (_, index) => Math.sin(index));

describe('a project file', () => {
  test('is one file once closed, and holds nothing that was deleted', () => {
    const { path, file, project } = editedProject();
    const { id } = project.addVariant({ name: 'Confidential', draft: smallPlant });
    project.setHeading(id, { deleted: true });
    project.close();
    expect(fs.readdirSync(path('drive'))).toEqual(['plant.sintonia']);
    expect(fs.readFileSync(file).includes(id)).toBe(false);
    expect(kwIn(file)).toBe(1);
  });

  test('keeps edits across the folding of its log', () => {
    const { file, project } = editedProject();
    for (let kw = 2; kw <= 205; kw++) setKw(project, kw);
    expect(project.variants[0].loggedEdits).toBeLessThan(10);
    expect(kwIn(file)).toBe(205);
  });

  test("stores users' text as text", () => {
    const { file, project } = editedProject();
    const name = `'); DROP TABLE variants; -- <img src=x> =1+1 ção`;
    project.addVariant({ name, draft: smallPlant });
    project.addVariant({ name, draft: smallPlant });
    project.close();
    const reopened = Project.open(file, 'read');
    reopened.close();
    expect(reopened.variants.map((variant) => variant.name)).toEqual(['Base', name, `${name} (2)`]);
  });
});

describe('formats', () => {
  function withNextMigration(migration) {
    migrations.push(migration);
    onTestFinished(() => migrations.pop());
  }

  test('a newer file is refused by name and left alone', async () => {
    const { file, project } = editedProject();
    project.close();
    withSqlite(file, 'PRAGMA user_version = 99');
    const before = fs.readFileSync(file);
    expect(() => Project.open(file, 'edit')).toThrow(/plant\.sintonia.*newer Sintonia.*format 99/);
    expect(fs.readFileSync(file).equals(before)).toBe(true);
  });

  test('a copy is kept before a migration, and reading alone migrates nothing', () => {
    const { path, file, project } = editedProject();
    project.close();
    const [before, format] = [fs.readFileSync(file), migrations.length];
    withNextMigration('CREATE TABLE later (id INTEGER)');
    expect(kwIn(file)).toBe(1);
    expect(fs.readFileSync(file).equals(before)).toBe(true);

    const migrated = Project.open(file, 'edit');
    expect(migrated.file.read(formatOf)).toBe(format + 1);
    expect(migrated.file.notes.map(({ code }) => code)).toEqual(['migrated']);
    migrated.close();
    expect(fs.readFileSync(path('drive', `plant.format-${format}.sintonia`)).equals(before)).toBe(true);
  });

  test('a migration that fails leaves no trace', () => {
    const database = new Sqlite(':memory:');
    migrate(database);
    expect(() => migrate(database, [...migrations, 'DROP TABLE edits', 'NOT SQL'])).toThrow();
    expect(formatOf(database)).toBe(migrations.length);
    expect(database.prepare('SELECT count(*) FROM edits').pluck().get()).toBe(0);
  });

  test.each([
    ['text', (file) => fs.writeFileSync(file, 'Dear client, '.repeat(50))],
    ['an empty file', (file) => fs.writeFileSync(file, '')],
    ["another program's database", (file) => withSqlite(file, 'CREATE TABLE songs (title)')],
  ])('%s is not taken for a project', async (_, write) => {
    const path = scratch();
    write(path('other.sintonia'));
    expect(await faultCode(() => Project.open(path('other.sintonia'), 'edit'))).toBe('not-a-project');
    expect(fs.readdirSync(path())).toEqual(['other.sintonia']);
  });
});

describe('nothing is lost', () => {
  test('on a full disk', async () => {
    const { file, project } = editedProject();
    project.file.read((database) => database.pragma('max_page_count = 1'));
    const large = [{ op: 'set', path: ['loads', 0, 'kw'], value: noise(20_000) }];
    expect(await faultCode(() => project.edit(project.variants[0].id, large))).toBe('disk-full');
    expect([kwOf(project), kwIn(file)]).toEqual([1, 1]);
    project.file.read((database) => database.pragma('max_page_count = 100000'));
    setKw(project, 2);
    expect(kwIn(file)).toBe(2);
  });

  test('in a read-only file, which can still be studied and saved elsewhere', async () => {
    const { path, file, project } = editedProject();
    project.close();
    fs.chmodSync(file, 0o444);
    const readOnly = Project.open(file, 'edit');
    const [{ id }] = readOnly.variants;
    expect(await faultCode(() => setKw(readOnly, 2))).toBe('read-only');
    readOnly.keepResult(id, { record: { studyId: 'base' }, inputs: pack({}), result: pack({}) });
    readOnly.saveAs(path('copy.sintonia'));
    setKw(readOnly, 3);
    readOnly.close();
    expect([kwIn(file), kwIn(path('copy.sintonia'))]).toEqual([1, 3]);
    const copy = Project.open(path('copy.sintonia'), 'read');
    expect(copy.result(id, 'base').record).toEqual({ studyId: 'base' });
    copy.close();
  });

  test('while another program locks the file', async () => {
    const { file, project } = editedProject();
    const other = new Sqlite(file).exec('BEGIN EXCLUSIVE');
    expect(await faultCode(() => setKw(project, 2))).toBe('file-locked');
    other.close();
    expect(kwOf(project)).toBe(1);
    setKw(project, 3);
    expect(kwIn(file)).toBe(3);
  });

  test('when the project is opened twice, or saved over while open', async () => {
    const { path, file, project } = editedProject();
    expect(await faultCode(() => Project.open(file, 'edit'))).toBe('already-open');
    expect(await faultCode(() => Project.fromCase(file, smallPlant))).toBe('already-open');
    expect(await faultCode(() => Project.open(`${path('drive')}/../drive/plant.sintonia`, 'edit'))).toBe(
      'already-open',
    );
    expect(kwIn(file)).toBe(1);
    project.close();
    Project.open(file, 'edit').close();
  });

  test('when something writes behind the lock', async () => {
    const { file, project } = editedProject();
    withSqlite(file, 'UPDATE project SET commits = commits + 1');
    expect(await faultCode(() => setKw(project, 2))).toBe('changed-elsewhere');
  });

  // Windows lets no open file be moved or deleted.
  test.skipIf(process.platform === 'win32')('when the drive is taken out and put back', async () => {
    const { path, file, project } = editedProject();
    fs.cpSync(path('drive'), path('pocket'), { recursive: true });
    fs.rmSync(path('drive'), { recursive: true });
    expect(await faultCode(() => setKw(project, 2))).toBe('file-unreachable');
    fs.renameSync(path('pocket'), path('drive'));
    setKw(project, 3);
    expect(kwIn(file)).toBe(3);
  });

  test.skipIf(process.platform === 'win32')('when the drive is gone for good', () => {
    const { path, project } = editedProject();
    fs.rmSync(path('drive'), { recursive: true });
    expect(project.saveAs(path('rescued.sintonia'))).toMatchObject([{ code: 'saved-from-memory' }]);
    expect(kwIn(path('rescued.sintonia'))).toBe(1);
    setKw(project, 2);
    expect(kwIn(path('rescued.sintonia'))).toBe(2);
  });

  test('from a file that was cut short: its variants are rescued', async () => {
    const { file, project } = editedProject();
    project.close();
    const reopened = Project.open(file, 'edit');
    reopened.keepResult(project.variants[0].id, {
      record: { studyId: 'base' },
      inputs: pack({}),
      result: pack(noise(50_000)),
    });
    reopened.close();
    fs.truncateSync(file, fs.statSync(file).size - 100_000);
    expect(await faultCode(() => Project.open(file, 'edit'))).toBe('project-damaged');
    expect(kwOf(salvageProject(file))).toBe(1);
  });

  test('a changed byte in a case is never read as data', async () => {
    const { file, project } = editedProject();
    const other = { ...smallPlant, name: 'Other' };
    project.addVariant({ name: 'Hit', draft: other });
    project.close();
    const bytes = fs.readFileSync(file);
    bytes[bytes.indexOf(pack(other)) + 100] ^= 1;
    fs.writeFileSync(file, bytes);
    expect(await faultCode(() => Project.open(file, 'edit'))).toBe('project-damaged');
    const { variants, note } = salvageProject(file);
    expect(variants.map(({ name }) => name)).toEqual(['Base']);
    expect(note.message.en).toContain('but Hit');
  });
});

test('the input hash follows what bears on a study, and nothing else', () => {
  const hashAfter = (path, value) =>
    inputHash(applyPatches(smallPlant, [{ op: 'set', path, value }]).draft, 'base');
  const hash = inputHash(smallPlant, 'base');
  expect(hashAfter(['buses', 0, 'x'], 40)).toBe(hash);
  expect(hashAfter(['name'], 'Renamed')).toBe(hash);
  expect(hashAfter(['studies', 1, 'toOrder'], 30)).toBe(hash);
  expect(hashAfter(['capacitors'], [])).toBe(hash);
  expect(hashAfter(['buses', 0], { kv: 13.8, id: 'grid' })).toBe(hash);
  expect(hashAfter(['buses', 0, 'kv'], 13.2)).not.toBe(hash);
  expect(hashAfter(['studies', 0, 'limits', 'thdPercent'], 8)).not.toBe(hash);
  expect(hashAfter(['frequencyHz'], 50)).not.toBe(hash);
});

test('a fix goes stale with the harmonic study, whose limits it takes', () => {
  const before = { ...smallPlant, studies: [...smallPlant.studies, { id: 'fix', kind: 'remedy' }] };
  const { draft } = applyPatches(before, [
    { op: 'set', path: ['studies', 0, 'limits', 'thdPercent'], value: 3 },
  ]);
  expect(inputHash(draft, 'fix')).not.toBe(inputHash(before, 'fix'));
  expect(inputHash(draft, 'scan')).toBe(inputHash(before, 'scan'));
});

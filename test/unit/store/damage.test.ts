import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { failureOf } from '../../../core/api/envelope.ts';
import { seededRandom } from '../../../core/numeric/random.ts';
import { Project } from '../../../projects/store/project.ts';
import { salvageProject } from '../../../projects/store/salvage.ts';
import { scratch } from '../../scratch.ts';
import { longerPlant } from '../../small-plant.ts';

const rounds = Number(process.env.SINTONIA_FUZZ_SECONDS ?? 0) > 0 ? 10_000 : 150;

function damaged(whole, random) {
  const bytes = Buffer.from(whole);
  // Most of a small project's pages are empty space, so the damage goes where there is something.
  let at = random.below(bytes.length);
  while (bytes[at] === 0) at = random.below(bytes.length);
  const kind = random.below(4);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return bytes.fill(0, at - (at % 512), at - (at % 512) + 512);
  bytes[at] ^= 1 << random.below(8);
  return bytes;
}

test(
  'a project damaged anywhere gives its cases exactly, or says that it is damaged',
  { timeout: rounds * 300 },
  () => {
    const path = scratch();
    const project = Project.fromCase(path('whole.sintonia'), longerPlant(20));
    const { id } = project.addVariant({ name: 'Edited', draft: longerPlant(30) });
    for (const kw of [1, 2, 3]) project.edit(id, [{ op: 'set', path: ['loads', 0, 'kw'], value: kw }]);
    const whole = readFileSync(path('whole.sintonia'));
    const drafts = project.variants.map(({ draft }) => draft);
    project.close();
    const outcomes = { opened: 0, rescued: 0, refused: 0 };

    for (let seed = 0; seed < rounds; seed++) {
      const file = path('damaged.sintonia');
      writeFileSync(file, damaged(whole, seededRandom(seed)));
      let opened;
      try {
        opened = Project.open(file, 'read');
      } catch (error) {
        expect(failureOf(error).faults[0].code, `seed ${seed}: ${error}`).toBeOneOf([
          'project-damaged',
          'not-a-project',
          'newer-format',
        ]);
        const salvage = salvageProject(file);
        for (const { draft } of salvage?.variants ?? []) expect(drafts, `seed ${seed}`).toContainEqual(draft);
        outcomes[salvage ? 'rescued' : 'refused']++;
        continue;
      }
      opened.close();
      expect(
        opened.variants.map(({ draft }) => draft),
        `seed ${seed}`,
      ).toEqual(drafts);
      outcomes.opened++;
    }
    for (const count of Object.values(outcomes)) expect(count).toBeGreaterThan(0);
  },
);

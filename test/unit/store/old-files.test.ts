// Files saved by released versions must open for ever. Never remake these fixtures: add one for each new format.
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { presentStudy, runStudy } from '../../../core/studies/studies.ts';
import { inputHash } from '../../../projects/store/input-hash.ts';
import { migrations } from '../../../projects/store/migrations.ts';
import { testWindow } from '../../test-window.ts';

const fixture = (name) => join(import.meta.dirname, 'fixtures', name);
const thdOf = (result) => result.scenarios[0].buses[1].thdPercent;

test('a format-1 case gives the result that it always has', async () => {
  const source = parseCase(JSON.parse(readFileSync(fixture('case-1.json'), 'utf8')));
  expect(thdOf(await runStudy(source, source.studies[0]))).toBeCloseTo(6.64, 2);
});

test.each(migrations.map((_, index) => index + 1))('a format-%i project opens whole', async (format) => {
  const { api, path, choose } = testWindow();
  copyFileSync(fixture(`format-${format}.sintonia`), path('old.sintonia'));
  choose(path('old.sintonia'));
  await api.call('project/open', {});
  expect(existsSync(path(`old.format-${format}.sintonia`))).toBe(format < migrations.length);

  const { details, variants } = await api.call('project/get', {});
  expect(details).toMatchObject({ name: 'Small plant', client: 'Aços Exemplo' });
  expect(variants).toMatchObject([{ name: 'Base' }, { name: 'Filter', annotation: 'Tuned to 4.7' }]);
  expect(variants.flatMap(({ results }) => results)).toHaveLength(3);
  for (const { id: variantId, results } of variants) {
    const { draft } = await api.call('variant/get', { variantId });
    for (const { studyId } of results) {
      const {
        result,
        source,
        settings,
        inputHash: hash,
      } = await api.call('result/get', { variantId, studyId });
      expect(hash).toBe(inputHash(draft, studyId));
      expect(presentStudy(result, source, settings)[0].blocks[0].kind).toBe('verdict');
      if (result.kind === 'harmonics')
        expect(thdOf(await runStudy(parseCase(draft), settings))).toBeCloseTo(thdOf(result), 6);
    }
  }

  const measurements = await api.call('measurement/list', {});
  expect(measurements.map(({ name }) => name)).toEqual(format < 2 ? [] : ['Plant bus']);
  for (const { id } of measurements)
    await api.call('measurement/update', { measurementId: id, settings: { nominalVolts: 7967 } });
});

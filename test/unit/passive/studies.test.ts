import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { printedBlocks } from '../../../core/presentation/printed.ts';
import { passiveStudies } from '../../../core/studies/passive/studies.ts';
import { presentStudy, runStudy } from '../../../core/studies/studies.ts';
import { examples } from '../../../projects/examples/examples.ts';
import { assertFinite } from '../fuzz/fuzzing.ts';

const bare = { format: 'sintonia-case/1', name: 'Bare', frequencyHz: 50, buses: [{ id: 'A', kv: 0.4 }] };
const networks = {
  'the industrial plant': (await examples[0].load()).default,
  'one bus on an ideal source, with no harmonics': {
    ...bare,
    sources: [{ id: 'grid', bus: 'A', voltagePu: 1 }],
  },
};
const brief = {
  'passive-placement': { maxDevices: 2, sweepCount: true },
  compensation: { population: 20, generations: 10, objectives: ['investment', 'operatingCost', 'maxThd'] },
  robustness: { samples: 10 },
};

for (const [name, draft] of Object.entries(networks)) {
  test.each(passiveStudies)(`$kind suggests valid settings, runs and presents on ${name}`, async (study) => {
    const suggested = { id: 'new', ...study.suggest(parseCase(draft)), ...brief[study.kind] };
    const source = parseCase({ ...draft, studies: [suggested] });
    const result = await runStudy(source, source.studies[0]);
    assertFinite(result);
    const blocks = printedBlocks(
      presentStudy(JSON.parse(JSON.stringify(result)), source, suggested).flatMap(
        (section) => section.blocks,
      ),
    );
    expect(blocks[0].kind).toBe('verdict');
    const drawn = blocks.map((block) => block.option?.({ language: 'pt', medium: 'paper' }) ?? block);
    expect(JSON.stringify(drawn)).not.toMatch(/NaN|undefined|∞/);
  });
}

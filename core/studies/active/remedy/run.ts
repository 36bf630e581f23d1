import type { Case } from '../../../case/schema.ts';
import { Notebook } from '../../../language/notebook.ts';
import { both, text } from '../../../language/text.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { complianceVerdict } from '../../harmonics/present-compliance.ts';
import { singleThread, withProgress, type StudyContext } from '../../study.ts';
import { Brief } from './brief.ts';
import { recommend } from './choice.ts';
import { FamilySearch } from './families.ts';
import { activeFilterNotes, remedyNotes } from './notes.ts';
import { familyTitles, type Family, type Remedy, type RemedyResult } from './result.ts';
import type { RemedyOptions } from './settings.ts';

/** Roughly how long each family takes, for the progress bar. */
const DURATIONS: Record<Family, number> = { banks: 1, active: 2, capacitors: 1, passive: 4, combined: 3 };
const FAMILY_ORDER = Object.keys(familyTitles);

export async function runRemedy(
  source: Case,
  options: RemedyOptions = {},
  context: StudyContext<RemedyResult> = singleThread,
): Promise<RemedyResult> {
  const notebook = new Notebook();
  const brief = new Brief(source, options, notebook);
  const { study, before } = brief;
  const outline: RemedyResult = {
    kind: 'remedy',
    compliant: before.compliant && study.compliant,
    remedies: [],
    pending: [],
    before,
    diagnosis: {
      verdict: complianceVerdict(study.checks, brief.criteria, study.scenarios.length > 1),
      causes: study.causes,
    },
    requirements: brief.requirements,
    prices: brief.prices,
    placeholderPrices: false,
    notes: study.notes,
  };
  if (before.compliant) return outline;

  const notes = [...remedyNotes(brief, notebook), ...study.notes];
  const placeholderPrices = notes.some(({ code }) => code.startsWith('placeholder-'));
  const search = new FamilySearch(brief);
  const whole = sumOf(search.families, (family) => DURATIONS[family]);
  const remedies: Remedy[] = [];
  const soFar = (pending: Family[]): RemedyResult => ({
    ...outline,
    remedies: remedies.toSorted((a, b) => FAMILY_ORDER.indexOf(a.family) - FAMILY_ORDER.indexOf(b.family)),
    pending,
    placeholderPrices,
    notes,
  });
  let done = 0;
  for (const [index, family] of search.families.entries()) {
    const label = both`${text('Searching', 'Buscando')}: ${familyTitles[family]}`;
    context.progress({ fraction: done / whole, label, partial: soFar(search.families.slice(index)) });
    let reached = 0;
    const remedy = await search.search(
      family,
      withProgress(context, ({ fraction }) => {
        reached = Math.max(reached, fraction);
        context.progress({ fraction: (done + reached * DURATIONS[family]) / whole, label });
      }),
    );
    if (remedy) remedies.push(remedy);
    done += DURATIONS[family];
  }
  const best = recommend(remedies);
  return {
    ...soFar([]),
    recommended: best?.family,
    compliant: best !== undefined,
    notes: [...activeFilterNotes(brief, best), ...notes],
  };
}

import { elementKinds, elementLists } from '../elements/elements.ts';
import { en, fixed, listOf, pt, text, type Text } from '../language/text.ts';
import { highest } from '../numeric/extremes.ts';
import type { Verdict } from '../presentation/blocks.ts';
import { mostDistorted } from '../studies/harmonics/figures.ts';
import { equipmentCost, sameCriteria, type ComparedVariant } from './scorecard.ts';

type Variants = readonly ComparedVariant[];

const worstThd = ({ result }: ComparedVariant): number => mostDistorted(result.scenarios).bus.thdPercent;
const namesOf = (variants: Variants): Text => listOf(variants.map(({ name }) => `“${name}”`));

function headlineOf(judged: Variants, passing: Variants): Pick<Verdict, 'tone' | 'headline'> {
  if (judged.length === 0) {
    const headline = text(
      'Nothing produces harmonics in these variants',
      'Nada produz harmônicas nestas variantes',
    );
    return { tone: 'caution', headline };
  }
  if (passing.length === 0)
    return {
      tone: 'bad',
      headline: text('None of the variants complies', 'Nenhuma das variantes está conforme'),
    };
  const names = namesOf(passing);
  return {
    tone: 'good',
    headline:
      passing.length === 1
        ? text(en`Only ${names} complies`, pt`Só ${names} está conforme`)
        : text(en`${names} comply`, pt`${names} estão conformes`),
  };
}

function cleanestRemark(judged: Variants): Text | undefined {
  const cleanest = highest(judged, (variant) => -worstThd(variant));
  if (!cleanest || judged.length < 2) return undefined;
  const [first] = judged;
  const [least, reference] = [cleanest, first].map((variant) => fixed(worstThd(variant), 2));
  return cleanest === first
    ? text(
        en`None has a lower worst THD than “${first.name}”, at ${reference} %.`,
        pt`Nenhuma tem DHT máxima menor que “${first.name}”, com ${reference} %.`,
      )
    : text(
        en`“${cleanest.name}” has the lowest worst THD: ${least} %, against ${reference} % in “${first.name}”.`,
        pt`“${cleanest.name}” tem a menor DHT máxima: ${least} %, contra ${reference} % em “${first.name}”.`,
      );
}

/** The equipment in service that could have a cost and has none. */
function unpriced({ source }: ComparedVariant): string[] {
  return elementLists
    .filter((list) => 'cost' in elementKinds[list].schema.shape)
    .flatMap((list) =>
      source[list]
        .filter(
          (element) =>
            Reflect.get(element, 'cost') === undefined && Reflect.get(element, 'inService') !== false,
        )
        .map(({ id }) => `${list} ${id}`),
    );
}

/** Costs rank the variants only if whatever one has without a price, such as an existing bank, is also in the base. */
function cheapestRemark(passing: Variants, base: ComparedVariant): Text | undefined {
  const existing = new Set(unpriced(base));
  const isPriced = (variant: ComparedVariant): boolean =>
    equipmentCost(variant.source) !== null && unpriced(variant).every((element) => existing.has(element));
  const cheapest = highest(passing, ({ source }) => -(equipmentCost(source) ?? 0));
  if (!cheapest || passing.length < 2 || !passing.every(isPriced)) return undefined;
  return text(
    en`Of those that comply, “${cheapest.name}” costs least.`,
    pt`Entre as conformes, “${cheapest.name}” é a mais barata.`,
  );
}

/** What makes the comparison less than like for like. */
function caveats(variants: Variants, judged: Variants): Text[] {
  const silent = namesOf(variants.filter((variant) => !judged.includes(variant)));
  const scenarioSets = new Set(
    variants.map(({ result }) => JSON.stringify(result.scenarios.map(({ id }) => id).sort())),
  );
  return [
    judged.length > 0 &&
      judged.length < variants.length &&
      text(
        en`Nothing produces harmonics in ${silent}, so nothing is judged there.`,
        pt`Nada produz harmônicas em ${silent}; ali nada foi avaliado.`,
      ),
    !sameCriteria(variants) &&
      text(
        'The variants are judged by different limits.',
        'As variantes são avaliadas por limites diferentes.',
      ),
    scenarioSets.size > 1 &&
      text(
        'The variants are solved in different scenarios.',
        'As variantes são resolvidas em cenários diferentes.',
      ),
  ].filter((caveat) => caveat !== false);
}

export function comparisonVerdict(variants: Variants): Verdict {
  const judged = variants.filter(({ result }) => result.compliant !== undefined);
  const passing = judged.filter(({ result }) => result.compliant);
  const remarks = [
    cleanestRemark(judged),
    cheapestRemark(passing, variants[0]),
    ...caveats(variants, judged),
  ].filter((remark) => remark !== undefined);
  const detail = text(
    remarks.map((remark) => remark.en).join(' '),
    remarks.map((remark) => remark.pt).join(' '),
  );
  return { kind: 'verdict', ...headlineOf(judged, passing), detail: remarks.length > 0 ? detail : undefined };
}

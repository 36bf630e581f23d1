import { both, en, fixed, listOf, pt, text, type Text } from '../../../language/text.ts';
import type { Verdict } from '../../../presentation/blocks.ts';
import { describeClause, isBroken } from '../../../standards/compliance.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { complianceVerdict, placeOf } from '../../harmonics/present-compliance.ts';
import { NO_HARMONICS } from '../../no-harmonics.ts';
import type { LimitName } from '../network/network-limits.ts';
import { weightsOf } from '../network/offers.ts';
import { describeFilters, totalOf } from './present-plan.ts';
import type { ActivePlan, Infeasibility, PlacementResult } from './result.ts';
import { objectiveTitles, placementDefaults, type ObjectiveName, type PlacementOptions } from './settings.ts';

function describeObjective(options: PlacementOptions): Text {
  const weights = weightsOf(options);
  const used = (Object.keys(objectiveTitles) as ObjectiveName[]).filter((name) => weights[name]);
  return used
    .map((name) =>
      weights[name] === 1 ? objectiveTitles[name] : both`${weights[name] ?? 0} × ${objectiveTitles[name]}`,
    )
    .reduce((sum, term) => both`${sum} + ${term}`);
}

function describeLimit(name: LimitName): Text {
  const check = { ...name, value: 0 };
  return both`${describeClause(check)}, ${placeOf(check)}`;
}

export const gapPercentOf = ({ objective, lowerBound }: ActivePlan): number =>
  objective > 0 ? 100 * (1 - lowerBound / objective) : 0;

export function describeBeyondReach(causes: readonly LimitName[]): Text {
  const { clause } = causes[0];
  const why = clause.startsWith('duty')
    ? text(
        'the fundamental alone overloads that capacitor, which needs a higher rated voltage or a lower bus voltage',
        'a fundamental sozinha já sobrecarrega esse capacitor, que precisa de maior tensão nominal ou de menor tensão na barra',
      )
    : text(
        "it is broken by an ideal source's own distortion, or by orders that the filters cannot make",
        'ele é violado pela distorção da própria fonte ideal, ou por ordens que os filtros não produzem',
      );
  return text(
    en`No active filter can meet this limit: ${describeLimit(causes[0])}; ${why}.`,
    pt`Nenhum filtro ativo consegue atender a este limite: ${describeLimit(causes[0])}; ${why}.`,
  );
}

function describeNearest({ nearest, causes }: Infeasibility, { maxAmps = Infinity }: PlacementOptions): Text {
  const worst = nearest?.after?.checks.at(0);
  const obstacles = listOf(causes.slice(0, 3).map((cause) => both`“${describeLimit(cause)}”`));
  if (!nearest || !worst) return text(en`In the way: ${obstacles}.`, pt`O que impede: ${obstacles}.`);
  if (!isBroken(worst)) {
    return text(
      'The nearest plan meets the limits, but not with the margin asked for.',
      'O plano mais próximo atende aos limites, mas não com a margem pedida.',
    );
  }
  const cure = nearest.devices.some(({ amps }) => amps > 0.999 * maxAmps)
    ? text('Allow larger or more filters.', 'Permita filtros maiores ou em maior número.')
    : text('Allow more filters, or other buses.', 'Permita mais filtros, ou outras barras.');
  return text(
    en`In the way: ${obstacles}. The nearest plan leaves the first at ${fixed(worst.value, 2)} % against a limit of ${worst.limit} %. ${cure}`,
    pt`O que impede: ${obstacles}. O plano mais próximo deixa o primeiro em ${fixed(worst.value, 2)} % para um limite de ${worst.limit} %. ${cure}`,
  );
}

function infeasibleVerdict(infeasibility: Infeasibility, title: Text, options: PlacementOptions): Verdict {
  const most = options.maxDevices ?? placementDefaults.maxDevices;
  const filters =
    most === 1
      ? text('one active filter', 'um filtro ativo')
      : text(en`up to ${most} active filters`, pt`até ${most} filtros ativos`);
  const wording: Record<Infeasibility['reason'], () => [Text, Text]> = {
    'beyond-reach': () => [
      text(
        en`Active filters alone cannot meet ${title}`,
        pt`Filtros ativos sozinhos não conseguem cumprir ${title}`,
      ),
      describeBeyondReach(infeasibility.causes),
    ],
    proven: () => [
      text(
        en`Proven: no plan with ${filters} meets ${title}`,
        pt`Provado: nenhum plano com ${filters} cumpre ${title}`,
      ),
      describeNearest(infeasibility, options),
    ],
    'not-found': () => [
      text(
        en`No plan with ${filters} was found that meets ${title}`,
        pt`Não se encontrou plano com ${filters} que cumpra ${title}`,
      ),
      both`${text('One may still exist.', 'Ainda pode existir um.')} ${describeNearest(infeasibility, options)}`,
    ],
    steps: () => [
      text("No plan was found on the converter's steps", 'Não se encontrou plano nos passos do conversor'),
      text(
        'Stepless currents meet the limits, but these steps are too coarse. Raise the switching frequency, the inductance or the ADC resolution.',
        'Correntes contínuas atendem aos limites, mas estes passos são grosseiros demais. Aumente a frequência de chaveamento, a indutância ou a resolução do conversor A/D.',
      ),
    ],
  };
  const [headline, detail] = wording[infeasibility.reason]();
  return { kind: 'verdict', tone: 'bad', headline, detail };
}

function describeProof(
  plan: ActivePlan,
  { finished, sets, setsSolved, method }: PlacementResult['search'],
): Text {
  if (!finished) return text('The best so far; the search goes on.', 'O melhor até agora; a busca continua.');
  if (!plan.provenOptimal) {
    return text(
      en`Not proven optimal: no plan is below ${plan.lowerBound}, so the best is at most ${fixed(gapPercentOf(plan), 1)} % lower.`,
      pt`Sem prova de otimalidade: nenhum plano fica abaixo de ${plan.lowerBound}, logo o melhor é no máximo ${fixed(gapPercentOf(plan), 1)} % menor.`,
    );
  }
  return method === 'exact' && setsSolved < sets
    ? text(
        en`Proven optimal over ${sets} sets of buses: it took ${setsSolved} solves, and bounds ruled out the rest.`,
        pt`Ótimo provado entre ${sets} conjuntos de barras: bastaram ${setsSolved} soluções, e os limitantes descartaram o resto.`,
      )
    : text(
        en`Proven optimal over ${sets} sets of buses.`,
        pt`Ótimo provado entre ${sets} conjuntos de barras.`,
      );
}

export function placementVerdict(
  result: PlacementResult,
  criteria: Criteria | undefined,
  options: PlacementOptions,
): Verdict {
  const best = result.plans.at(0);
  const title = criteria?.title ?? text('the limits', 'os limites');
  if (result.infeasibility) return infeasibleVerdict(result.infeasibility, title, options);
  if (!best) return { kind: 'verdict', tone: 'neutral', headline: text('Searching…', 'Buscando…') };
  if (best.devices.length === 0) {
    if (result.before.focus.harmonics.length === 0) return NO_HARMONICS;
    if (criteria && result.before.checks.length === 0) return complianceVerdict([], criteria, false);
    return {
      kind: 'verdict',
      tone: 'good',
      headline: text('No active filter is needed', 'Nenhum filtro ativo é necessário'),
      detail: criteria && text(en`The network meets ${title} as it is.`, pt`A rede já cumpre ${title}.`),
    };
  }
  const filters = both`${describeFilters(best.devices)}, ${totalOf(best.devices, 'amps')} A`;
  const broken = best.after?.checks.find(isBroken);
  if (broken) {
    return {
      kind: 'verdict',
      tone: 'bad',
      headline: text(
        en`The harmonic study does not confirm the best plan: ${filters}`,
        pt`O estudo harmônico não confirma o melhor plano: ${filters}`,
      ),
      detail: text(
        en`It leaves “${describeLimit(broken)}” at ${fixed(broken.value, 2)} % against a limit of ${broken.limit} %.`,
        pt`Ele deixa “${describeLimit(broken)}” em ${fixed(broken.value, 2)} % para um limite de ${broken.limit} %.`,
      ),
    };
  }
  return {
    kind: 'verdict',
    tone: result.search.finished ? 'good' : 'neutral',
    headline: criteria
      ? text(en`To meet ${title}: ${filters}`, pt`Para cumprir ${title}: ${filters}`)
      : filters,
    detail: both`${describeObjective(options)} = ${best.objective}. ${describeProof(best, result.search)}`,
  };
}

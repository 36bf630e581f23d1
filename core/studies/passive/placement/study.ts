import type { Case } from '../../../case/schema.ts';
import { text } from '../../../language/text.ts';
import type { Study } from '../../study.ts';
import { FILTER_VOLTAGE_PERCENT, judgedAs, surveyOrGuess, tuningsFor, type Survey } from '../survey.ts';
import { presentPlacement } from './present.ts';
import type { PlacementResult } from './result.ts';
import { runPlacement } from './run.ts';
import type { FilterOption, PlacementSettings } from './settings.ts';
import { exploreTask } from './tree.ts';

const SUGGESTED_SITES = 6;
const UNITS_IN_MODULE = 4;

/** One tuned filter for each of the worst orders, in a size for each voltage level. */
function suggestedOptions(survey: Survey, sites: Survey['sites']): FilterOption[] {
  const levels = Map.groupBy(sites, ({ kv }) => kv);
  return [...levels].flatMap(([kv, own]) => {
    const kvar = UNITS_IN_MODULE * Math.min(...own.map(({ unitKvar }) => unitKvar));
    return tuningsFor(survey).map((tunedOrder) => ({
      id: levels.size > 1 ? `h${tunedOrder} (${kv} kV)` : `h${tunedOrder}`,
      branches: [{ kind: 'tuned' as const, kvar, tunedOrder, quality: 40 }],
      maxModules: 3,
      ...(levels.size > 1 && { buses: own.map(({ bus }) => bus) }),
    }));
  });
}

function suggest(source: Case): { kind: 'passive-placement' } & PlacementSettings {
  const survey = surveyOrGuess(source);
  const stride = Math.max(1, Math.floor(survey.sites.length / (3 * SUGGESTED_SITES)));
  const sites = survey.sites.filter((_, rank) => rank % stride === 0).slice(0, SUGGESTED_SITES);
  const judged = judgedAs(source);
  return {
    kind: 'passive-placement',
    candidates: sites.map(({ bus }) => bus),
    options: suggestedOptions(survey, sites),
    minimise: { cost: 1 },
    ...judged,
    ...(judged.standard && { ratedVoltagePercent: FILTER_VOLTAGE_PERCENT }),
  };
}

export const placementStudy: Study<{ kind: 'passive-placement' } & PlacementSettings, PlacementResult> = {
  kind: 'passive-placement',
  title: text('Passive filter placement', 'Alocação de filtros passivos'),
  purpose: text(
    'Which passive filters, and where, are provably best?',
    'Quais filtros passivos, e onde, são comprovadamente os melhores?',
  ),
  method: text(
    'Branch and bound chooses how many filters to install, at which buses and of which option, at most one a bus. Each plan is judged in every scenario with the load flow solved again. Plans are ruled out unsolved only by bounds that hold for all of them: on their count and cost, and on their distortion, allowing for resonance among the filters and for the change in the load flow. A plan is called proven only when the lower bound reaches its objective; the proof covers the candidates and options listed, in the network as modelled. The figures of every plan listed come from the ordinary harmonic study.',
    'O método branch-and-bound escolhe quantos filtros instalar, em quais barras e de qual opção, no máximo um por barra. Cada plano é avaliado em todos os cenários, com novo fluxo de carga. Só se descartam planos sem resolvê-los por limitantes válidos para todos eles: de quantidade e custo, e de distorção, considerando a ressonância entre os filtros e a mudança do fluxo de carga. Um plano só é dito ótimo provado quando o limitante inferior alcança o seu objetivo; a prova vale para as candidatas e opções listadas, na rede como modelada. Os valores de cada plano listado vêm do estudo harmônico comum.',
  ),
  suggest,
  run: runPlacement,
  present: presentPlacement,
  tasks: [exploreTask],
};

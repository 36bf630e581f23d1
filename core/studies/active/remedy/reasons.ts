import { both, en, fixed, listOf, pt, text, type Text } from '../../../language/text.ts';
import { highest } from '../../../numeric/extremes.ts';
import type { Verdict } from '../../../presentation/blocks.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import { NO_HARMONICS } from '../../no-harmonics.ts';
import { describeChanges } from './changes.ts';
import { describeReading } from './readings.ts';
import { familyTitles, isRobust, type Proposed, type Remedy, type RemedyResult } from './result.ts';

const money = (amount: number): Text => fixed(amount, 0);
const quoted = ({ family }: Remedy): Text => both`“${familyTitles[family]}”`;

export function whyNot({ plan, obstacle }: Remedy): Text {
  const nearest = plan?.worst
    ? text(
        en`The nearest plan found still breaks a limit: ${describeReading(plan.worst)}.`,
        pt`O plano mais próximo encontrado ainda viola um limite: ${describeReading(plan.worst)}.`,
      )
    : text(
        'Nothing that was tried brings the network nearer to its limits.',
        'Nada do que se tentou aproxima a rede dos seus limites.',
      );
  if (!obstacle) return nearest;
  return plan ? both`${obstacle} ${nearest}` : obstacle;
}

function complianceReason({ marginPercent, worst, standing }: Proposed, { before }: RemedyResult): Text {
  const [from, to] = [fixed(before.standing.maxThdPercent, 2), fixed(standing.maxThdPercent, 2)];
  const thd = text(
    en`It meets every limit in every scenario, and takes the worst THD from ${from} % to ${to} %.`,
    pt`Atende a todos os limites em todos os cenários, e leva a pior DHT de ${from} % para ${to} %.`,
  );
  if (!worst || marginPercent === null) return thd;
  return text(
    en`${thd} The tightest limit keeps a margin of ${fixed(marginPercent, 0)} %: ${describeReading(worst)}.`,
    pt`${thd} O limite mais crítico fica com ${fixed(marginPercent, 0)} % de margem: ${describeReading(worst)}.`,
  );
}

function flawOf({ robustness, marginPercent }: Proposed): Text {
  if (!robustness) {
    const margin = fixed(marginPercent ?? 0, 0);
    return text(en`it leaves a margin of only ${margin} %`, pt`deixa margem de apenas ${margin} %`);
  }
  const chance = fixed(robustness.chancePercent, 0);
  return robustness.chancePercent < robustness.minChancePercent
    ? text(
        en`it complies in only ${chance} % of the sampled networks`,
        pt`só atende em ${chance} % das redes sorteadas`,
      )
    : text('it does not comply with one filter out', 'não atende com um filtro fora');
}

function moneyReasons(plan: Proposed, rivals: Remedy[], { prices }: RemedyResult): Text[] {
  const others = rivals.flatMap((remedy) => (remedy.plan?.compliant ? [{ remedy, plan: remedy.plan }] : []));
  if (others.length === 0)
    return [text('It is the only remedy found that complies.', 'É a única solução encontrada que atende.')];
  const reasons = others
    .filter((other) => other.plan.npv > plan.npv)
    .map((other) => {
      const [saving, flaw] = [money(other.plan.npv - plan.npv), flawOf(other.plan)];
      return text(
        en`${quoted(other.remedy)} would cost ${saving} less, but ${flaw}.`,
        pt`${quoted(other.remedy)} custaria ${saving} a menos, mas ${flaw}.`,
      );
    });
  const next = highest(
    others.filter((other) => other.plan.npv <= plan.npv),
    (other) => other.plan.npv,
  );
  if (!next) return reasons;
  const lead = money(plan.npv - next.plan.npv);
  return [
    text(
      en`Over ${prices.years} years, investment and losses together, it costs ${lead} less than the next remedy, ${quoted(next.remedy)}.`,
      pt`Em ${prices.years} anos, somando investimento e perdas, custa ${lead} a menos que a solução seguinte, ${quoted(next.remedy)}.`,
    ),
    ...reasons,
  ];
}

function robustnessReasons({ robustness }: Proposed): Text[] {
  if (!robustness) return [];
  const { samples, chancePercent, minChancePercent, outages } = robustness;
  const passes = Math.round((samples * chancePercent) / 100);
  const sampled = text(
    en`With component tolerances, frequency and source strength drawn at random, it complies in ${passes} of ${samples} networks.`,
    pt`Com tolerâncias, frequência e potência de curto-circuito sorteadas, atende em ${passes} de ${samples} redes.`,
  );
  const caution = text(
    en`That is below the ${minChancePercent} % sought, which no remedy reaches: ask for a larger margin, or confirm the source's strength and the parts' tolerances.`,
    pt`Isso fica abaixo dos ${minChancePercent} % buscados, que nenhuma solução alcança: peça margem maior, ou confirme a potência de curto-circuito e as tolerâncias.`,
  );
  const reasons = [chancePercent < minChancePercent ? both`${sampled} ${caution}` : sampled];
  if (outages.length === 0) return reasons;
  const vital = outages.filter(({ compliant }) => !compliant).map(({ id }) => `“${id}”`);
  const which =
    vital.length === 1
      ? vital[0]
      : text(en`any of ${listOf(vital, 4)}`, pt`qualquer um entre ${listOf(vital, 4)}`);
  return [
    ...reasons,
    outages.every(({ compliant }) => compliant)
      ? text(
          'It still complies with any one filter out of service.',
          'Continua atendendo com qualquer um dos filtros fora de serviço.',
        )
      : text(
          en`It has no spare: a limit is broken while ${which} is out of service.`,
          pt`Não há reserva: um limite é violado enquanto ${which} estiver fora de serviço.`,
        ),
  ];
}

function sideEffects(
  { lossKw, powerFactor, paybackYears, investment }: Proposed,
  { before, prices }: RemedyResult,
): Text {
  const losses = text(
    en`Peak losses go from ${fixed(before.lossKw, 1)} to ${fixed(lossKw, 1)} kW`,
    pt`As perdas de ponta vão de ${fixed(before.lossKw, 1)} para ${fixed(lossKw, 1)} kW`,
  );
  const factor =
    powerFactor !== null && before.powerFactor !== null && Math.abs(powerFactor - before.powerFactor) >= 0.001
      ? text(
          en`, and the lowest power factor from ${fixed(before.powerFactor, 3)} to ${fixed(powerFactor, 3)}`,
          pt`, e o menor fator de potência de ${fixed(before.powerFactor, 3)} para ${fixed(powerFactor, 3)}`,
        )
      : '';
  const payback =
    paybackYears !== null && paybackYears <= prices.years && investment > 0
      ? text(
          en` The saving repays the investment in ${fixed(paybackYears, 1)} years.`,
          pt` A economia paga o investimento em ${fixed(paybackYears, 1)} anos.`,
        )
      : '';
  return both`${losses}${factor}.${payback}`;
}

export function recommendedOf({ remedies, recommended }: RemedyResult): Remedy | undefined {
  return remedies.find(({ family }) => family === recommended);
}

/** Why the recommended remedy is the one, and what a client should know about it. */
export function reasonsFor(result: RemedyResult): Text[] {
  const chosen = recommendedOf(result);
  const rivals = result.remedies.filter((remedy) => remedy !== chosen);
  const failures = rivals.filter(({ plan }) => !plan?.compliant);
  if (!chosen?.plan) return failures.map((remedy) => both`${familyTitles[remedy.family]}. ${whyNot(remedy)}`);
  const { plan } = chosen;
  const proof = text(
    'It is proven that no other placement of active filters reaches this margin for less.',
    'Está provado que nenhuma outra alocação de filtros ativos alcança esta margem por menos.',
  );
  const failed = listOf(failures.map(quoted));
  return [
    complianceReason(plan, result),
    ...moneyReasons(plan, rivals, result),
    ...(plan.provenCheapest ? [proof] : []),
    ...robustnessReasons(plan),
    sideEffects(plan, result),
    ...(failures.length > 0
      ? [
          text(
            en`No compliant plan was found for ${failed}.`,
            pt`Não se encontrou plano conforme para ${failed}.`,
          ),
        ]
      : []),
  ];
}

export function remedyVerdict(result: RemedyResult): Verdict {
  const { title } = criteriaOrDefault(result.requirements, {});
  const { before, diagnosis, pending } = result;
  const chosen = recommendedOf(result);
  if (before.compliant) {
    if (before.standing.focus.harmonics.length === 0) return NO_HARMONICS;
    const headline = both`${text('Nothing to fix', 'Nada a corrigir')}. ${diagnosis.verdict.headline}`;
    return { ...diagnosis.verdict, headline };
  }
  if (pending.length > 0) {
    return {
      kind: 'verdict',
      tone: 'neutral',
      headline: text('Searching for remedies…', 'Buscando soluções…'),
      detail: diagnosis.verdict.headline,
    };
  }
  if (!chosen?.plan) {
    return {
      kind: 'verdict',
      tone: 'bad',
      headline: text(
        en`No remedy was found that meets ${title}`,
        pt`Não se encontrou solução que cumpra ${title}`,
      ),
      detail: text(
        'What is left to try lies outside these families: chokes or more pulses at the largest sources, a stiffer supply, or less background distortion.',
        'O que resta tentar está fora destas famílias: reatores ou mais pulsos nas maiores fontes, um suprimento mais forte ou menos distorção de fundo.',
      ),
    };
  }
  const work = describeChanges(chosen.plan.changes, 4);
  return {
    kind: 'verdict',
    tone: isRobust(chosen.plan) ? 'good' : 'caution',
    headline: both`${text('Recommended', 'Recomendação')}: ${familyTitles[chosen.family]}`,
    detail: text(
      en`${work}. The network then meets ${title}.`,
      pt`${work}. Com isso a rede cumpre ${title}.`,
    ),
  };
}

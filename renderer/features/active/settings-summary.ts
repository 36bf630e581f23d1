import { both, en, pt, text, type Text } from '../../../core/language/text.ts';
import { remedyDefaults, remedySettings } from '../../../core/studies/active/remedy/settings.ts';
import { criteriaOrDefault } from '../../../core/studies/harmonics/judge.ts';
import { pricesOf } from '../../../core/studies/passive/prices.ts';
import { criteriaOf } from '../../../core/standards/criteria.ts';
import { criteriaIn } from '../../results/criteria.ts';

/** One line on what a search will work to, from settings that may still hold faults. */
export function describeSettings(settings: unknown, harmonicStudy: unknown, draft: unknown): Text {
  const own = remedySettings.safeParse(settings).data;
  if (!own) return text('Some settings need correcting', 'Há parâmetros a corrigir');
  const named = [harmonicStudy, draft].map((holder) => criteriaIn(holder) ?? {});
  const { title } = criteriaOf(own, ...named) ?? criteriaOrDefault({}, {});
  const { years, interestPercent } = pricesOf(own.costs);
  const margin = own.marginPercent ?? remedyDefaults.marginPercent;
  const edited = Object.keys({ ...own.costs, ...own.prices, ...own.catalogue }).length > 0;
  const prices = edited
    ? text('prices edited', 'preços editados')
    : text('placeholder prices', 'preços provisórios');
  const terms = text(
    en`${margin} % margin · ${years} years at ${interestPercent} %`,
    pt`margem de ${margin} % · ${years} anos a ${interestPercent} %`,
  );
  const factor =
    own.minPowerFactor === undefined
      ? text(
          en`power factor ${remedyDefaults.minPowerFactor}, or no worse than now`,
          pt`fator de potência ${remedyDefaults.minPowerFactor}, ou não pior que o atual`,
        )
      : text(en`power factor ${own.minPowerFactor}`, pt`fator de potência ${own.minPowerFactor}`);
  return both`${title} · ${terms} · ${factor} · ${prices}`;
}

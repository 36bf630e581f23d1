import type { Note } from '../../../language/faults.ts';
import type { Notebook } from '../../../language/notebook.ts';
import { en, pt, text } from '../../../language/text.ts';
import { noteTolerances } from '../../passive/robustness/run.ts';
import { idealFilterNote, noteActiveAssumptions, voltageLevelNotes } from '../placement/notes.ts';
import { HIGHEST_ACTIVE_KV } from '../placement/settings.ts';
import { placementStability } from '../placement/stability.ts';
import { activeOptions } from './active-search.ts';
import type { Brief } from './brief.ts';
import { withChanges } from './changes.ts';
import { sampleCount } from './choice.ts';
import { skipsLoadFlow } from './passive-search.ts';
import type { Remedy } from './result.ts';
import { remedyDefaults } from './settings.ts';

/** What the search for remedies assumes. `notebook` holds what the brief noted. */
export function remedyNotes(brief: Brief, notebook: Notebook): Note[] {
  const { source, options, requirements } = brief;
  const { marginPercent = 0, minPowerFactor = 0, minVoltagePu = 0, maxVoltagePu = 0 } = requirements;
  const { lossPercent = remedyDefaults.activeLossPercent } = options.prices ?? {};
  notebook.assume('remedy-bounds', () =>
    text(
      en`Each remedy aims to leave ${marginPercent} % of every distortion limit free. It must keep the voltages between ${minVoltagePu} and ${maxVoltagePu} pu, and the displacement power factor at ${minPowerFactor} or more.`,
      pt`Cada solução busca deixar livres ${marginPercent} % de cada limite de distorção. Deve manter as tensões entre ${minVoltagePu} e ${maxVoltagePu} pu, e o fator de deslocamento em ${minPowerFactor} ou mais.`,
    ),
  );
  notebook.assume('remedy-value', () =>
    text(
      en`The net present value counts the investment and the change in the cost of losses, with ${lossPercent} % of each active filter's rating lost in it. Maintenance, penalties and charges for reactive power are not counted.`,
      pt`O valor presente líquido considera o investimento e a variação do custo das perdas, com ${lossPercent} % da potência de cada filtro ativo perdida nele. Manutenção, multas e cobrança de reativos não entram.`,
    ),
  );
  if (skipsLoadFlow(source)) {
    notebook.warn('remedy-without-load-flow', () =>
      text(
        'This case skips the load flow, so what a remedy does to the voltage, the power factor and the fundamental losses of the lines is neither checked nor priced.',
        'Este caso dispensa o fluxo de carga; o efeito de uma solução na tensão, no fator de potência e nas perdas fundamentais das linhas não é verificado nem valorado.',
      ),
    );
  }
  const { candidates = [], ...active } = activeOptions(brief);
  const allowed = source.buses.filter(({ id }) => !options.exclude?.includes(id));
  if (candidates.length < allowed.length) {
    notebook.assume('active-filter-voltage', () =>
      text(
        en`No active filter is placed above ${HIGHEST_ACTIVE_KV} kV.`,
        pt`Nenhum filtro ativo é alocado acima de ${HIGHEST_ACTIVE_KV} kV.`,
      ),
    );
  }
  noteActiveAssumptions(source, { ...active, minimise: undefined }, notebook);
  if (sampleCount(brief) > 0) {
    noteTolerances(source, options.robustness ?? {}, notebook);
    notebook.assume('active-filters-follow', () =>
      text(
        'In the check of robustness, new active filters may change their currents within their ratings, as their controllers would.',
        'Na verificação de robustez, os novos filtros ativos podem mudar suas correntes dentro do valor nominal, como fariam seus controladores.',
      ),
    );
  } else {
    notebook.warn('robustness-skipped', () =>
      text(
        'The network is too large for robustness to be checked by default. Give a number of samples to have it checked.',
        'A rede é grande demais para a verificação de robustez por padrão. Informe um número de amostras para que ela seja feita.',
      ),
    );
  }
  return [...notebook.notes(), idealFilterNote];
}

/** Whether the recommended active filters can be built for their buses, and hold their currents with local control. */
export function activeFilterNotes(brief: Brief, remedy: Remedy | undefined): Note[] {
  if (!remedy?.plan) return [];
  const { activeFilters, ...passive } = remedy.plan.changes;
  const buses = brief.source.buses.map(({ id, kv }) => ({ bus: id, kv }));
  return [
    ...voltageLevelNotes(buses, activeFilters, activeOptions(brief)),
    ...placementStability(withChanges(brief.source, { ...passive, activeFilters: [] }), activeFilters).notes,
  ];
}

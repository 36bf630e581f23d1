import { scenariosOf } from '../../case/scenario.ts';
import type { Case } from '../../case/schema.ts';
import type { State } from '../../harmonics/state.ts';
import { Notebook } from '../../language/notebook.ts';
import { both, en, pt, text } from '../../language/text.ts';
import type { Criteria } from '../../standards/criteria.ts';
import { noteShortcuts } from '../harmonics/cautions.ts';
import { criteriaOrDefault } from '../harmonics/judge.ts';
import { clockOf, type Clock } from './clock.ts';
import { tuneFilters } from './controller/tuning.ts';
import { planFilter } from './filter/filter-plan.ts';
import { withInverters } from './filter/inverter-sizing.ts';
import { stagesOf, type Stage } from './network/stages.ts';
import { NOTHING_INJECTED } from './result.ts';
import { checkLoopSettings, checkRates } from './settings-check.ts';
import { defaults, type FilterSettings, type LoopSettings } from './settings.ts';
import type { Feedback } from './stability/loop.ts';
import { siteView, type SiteView } from './stability/site-view.ts';

/** What a controller listens for on a grid where nothing is injected. */
const USUAL_ORDERS = [5, 7, 11, 13];

/** Everything about a study that is known before time starts. */
export interface Setup {
  source: Case;
  clock: Clock;
  criteria: Criteria;
  notebook: Notebook;
  /** The whole orders that are injected in any stage, or named in the settings, rising. */
  orders: number[];
  scenarios: { id: string; stages: Stage[] }[];
  viewOf(state: State): SiteView;
  /** Plans and tunes filters at the study's buses. */
  tune(filters: readonly FilterSettings[]): Feedback[];
}

function withoutReplacedFilters(source: Case, filters: readonly FilterSettings[], notebook: Notebook): Case {
  const replaced = source.activeFilters.filter(({ bus }) => filters.some((filter) => filter.bus === bus));
  for (const { id } of replaced) {
    notebook.assume(
      'active-filter-controlled',
      (ids) =>
        text(
          en`Each active filter at the bus of a controlled one (${ids}) is replaced by it; its stored currents are not used.`,
          pt`Cada filtro ativo na barra de um filtro controlado (${ids}) é substituído por este; suas correntes gravadas não são usadas.`,
        ),
      id,
    );
  }
  return { ...source, activeFilters: source.activeFilters.filter((each) => !replaced.includes(each)) };
}

function ordersOf(states: readonly State[], settings: LoopSettings, notebook: Notebook): number[] {
  const injected = states.flatMap(({ orders }) => orders);
  for (const order of injected.filter((each) => !Number.isInteger(each))) {
    notebook.warn(
      'interharmonics-left-out',
      (orders) =>
        text(
          en`Each interharmonic order (${orders}) is left out: a one-cycle analysis cannot tell it from its neighbours.`,
          pt`Cada ordem inter-harmônica (${orders}) foi omitida: a análise de um ciclo não a distingue das vizinhas.`,
        ),
      String(order),
    );
  }
  if (!injected.some(Number.isInteger)) {
    notebook.warn(NOTHING_INJECTED, () =>
      text(
        'Nothing produces harmonics at any time, so the filters have nothing to do.',
        'Nada produz harmônicas em nenhum instante, e os filtros nada têm a fazer.',
      ),
    );
  }
  const orders = [...new Set([...injected.filter(Number.isInteger), ...(settings.orders ?? [])])];
  return orders.length > 0 ? orders.sort((a, b) => a - b) : USUAL_ORDERS;
}

function noteStep(settings: LoopSettings, clock: Clock, notebook: Notebook): void {
  if (clock.stepSeconds > 0.999 * (settings.stepSeconds ?? defaults.stepSeconds)) return;
  const step = both`${clock.stepSeconds * 1e6} µs`;
  notebook.assume('step-shortened', () =>
    text(
      en`The step is shortened to ${step}, so that a sample is a whole number of steps.`,
      pt`O passo foi reduzido para ${step}, para que cada amostra tenha um número inteiro de passos.`,
    ),
  );
}

/** `progress` is told the share of the network's states that have been scanned. */
export function prepare(given: Case, settings: LoopSettings, progress?: (fraction: number) => void): Setup {
  const notebook = new Notebook();
  const clock = clockOf(given.frequencyHz, settings);
  checkLoopSettings(given, settings, clock);
  noteShortcuts(given, notebook);
  noteStep(settings, clock, notebook);
  const criteria = criteriaOrDefault(settings, given, notebook);
  const buses = (settings.filters ?? []).map(({ bus }) => bus);
  const source = withoutReplacedFilters(given, settings.filters ?? [], notebook);
  const scenarios = scenariosOf(source, settings).map((scenario) => ({
    id: scenario.id,
    stages: stagesOf(source, scenario, settings.events ?? [], clock, notebook),
  }));
  const states = scenarios.flatMap(({ stages }) => stages.map(({ state }) => state));
  const orders = ordersOf(states, settings, notebook);
  checkRates(given, settings, clock, Math.max(...orders));

  const views = new Map<State, SiteView>();
  const viewOf = (state: State): SiteView => {
    const view = views.get(state) ?? siteView(state, buses, orders, clock);
    if (!views.has(state)) progress?.(views.size / states.length);
    views.set(state, view);
    return view;
  };
  const tune = (filters: readonly FilterSettings[]): Feedback[] => {
    if (filters.length === 0) return [];
    const plans = filters.map((filter) => planFilter(filter, source, criteria, orders, clock));
    const seen = states.map(viewOf);
    return tuneFilters(
      withInverters(plans, { views: seen, orders, clock }),
      orders,
      settings.orders ?? orders,
      seen,
      clock,
    );
  };
  return { source, clock, criteria, notebook, orders, scenarios, viewOf, tune };
}

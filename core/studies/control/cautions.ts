import { harmonicVoltages } from '../../harmonics/flow.ts';
import type { State } from '../../harmonics/state.ts';
import { en, fixed, pt, text } from '../../language/text.ts';
import { entry, magnitude } from '../../numeric/complex.ts';
import { highest } from '../../numeric/extremes.ts';
import { loadPhasors } from './filter/load-sensor.ts';
import { busIndices, steadyVoltages } from './network/circuit.ts';
import { isPassive } from './network/fitted-circuit.ts';
import type { ControlScenario } from './result.ts';
import type { ControlSettings } from './settings.ts';
import type { Setup } from './setup.ts';
import { circuitsOf, type Simulation } from './simulation.ts';
import type { Feedback } from './stability/loop.ts';

/** The stepped network may differ from the harmonic study by this share of a bus's THD without a warning. */
const TOLERATED_ERROR = 0.01;
const NEGLIGIBLE_THD_PERCENT = 0.1;
/** An inverter that is short of voltage in more than this share of its samples is worth a warning. */
const TOLERATED_CLIPPING = 0.02;

/** The bus at which the stepped circuit's steady THD is furthest from the harmonic study's. */
function worstError({ orders, clock }: Setup, state: State) {
  const exact = harmonicVoltages(state).filter((_, k) => Number.isInteger(state.orders[k]));
  const stepped = Object.values(circuitsOf(state, orders)).flatMap((circuit) =>
    circuit ? steadyVoltages(circuit, clock).filter((_, k) => circuit.drives[k].order !== 1) : [],
  );
  const errors = busIndices(state).map((bus, node) => {
    const thd = (volts: Float64Array[], at: number): number =>
      (100 * Math.hypot(...volts.map((each) => magnitude(entry(each, at))))) /
      magnitude(entry(state.volts, node));
    const wanted = thd(exact, node);
    const error =
      Math.abs(thd(stepped, bus) / Math.SQRT2 - wanted) / Math.max(wanted, NEGLIGIBLE_THD_PERCENT);
    return { bus: state.network.nodes[node].bus, error };
  });
  return highest(errors, ({ error }) => error);
}

export function noteAccuracy(setup: Setup): void {
  const states = setup.scenarios.flatMap(({ stages }) => stages.map(({ state }) => state));
  const worst = highest(
    states.flatMap((state) => worstError(setup, state) ?? []),
    ({ error }) => error,
  );
  if (!worst || worst.error <= TOLERATED_ERROR) return;
  const percent = fixed(100 * worst.error, 1);
  const step = Math.max(
    1,
    Math.floor(0.8e6 * setup.clock.stepSeconds * Math.sqrt(TOLERATED_ERROR / worst.error)),
  );
  const cause = states[0].models.some(
    ({ admittance, circuit }) => admittance && !(circuit && isPassive(circuit)),
  )
    ? text(
        'Some elements are simulated by a circuit that matches them at one order only.',
        'Alguns elementos são simulados por um circuito que coincide com eles em uma só ordem.',
      )
    : text(
        en`A finite step shifts sharp resonances; one of ${step} µs should bring it within 1 %.`,
        pt`O passo finito desloca ressonâncias agudas; um de ${step} µs deve trazê-la a menos de 1 %.`,
      );
  setup.notebook.warn('simulation-error', () =>
    text(
      en`Without filters, the simulated THD of bus ${worst.bus} is ${percent} % off the harmonic study's. ${cause}`,
      pt`Sem filtros, a DHT simulada na barra ${worst.bus} difere ${percent} % da do estudo harmônico. ${cause}`,
    ),
  );
}

export function noteFilters({ notebook, scenarios, orders }: Setup, feedbacks: readonly Feedback[]): void {
  const states = scenarios.flatMap(({ stages }) => stages.map(({ state }) => state));
  if (feedbacks.length > 0) {
    notebook.assume('gains-derived', () =>
      text(
        "Gains that the settings do not give are derived from the network, so as to be stable in all of the study's scenarios and after each of its events.",
        'Os ganhos não informados são obtidos da rede, de modo a serem estáveis em todos os cenários do estudo e após cada um dos seus eventos.',
      ),
    );
  }
  for (const { plan, tuning } of feedbacks) {
    const idle = (code: string, english: string, portuguese: string): void =>
      notebook.warn(
        code,
        (buses) =>
          text(
            en`The filter at bus ${buses} does nothing: ${english}`,
            pt`O filtro da barra ${buses} nada faz: ${portuguese}`,
          ),
        plan.bus,
      );
    if (plan.strategy === 'load-current') {
      if (
        states.every((state) => loadPhasors(state, plan.bus, orders).every((amps) => magnitude(amps) === 0))
      )
        idle(
          'no-load-to-sense',
          'no load of that bus draws harmonic current.',
          'nenhuma carga dessa barra absorve corrente harmônica.',
        );
    } else if (tuning.every(({ networkOhms }) => networkOhms === 0)) {
      idle(
        'filter-on-ideal-source',
        'an ideal source holds that bus.',
        'uma fonte ideal fixa a tensão dessa barra.',
      );
    } else if (tuning.every(({ topSiemens }) => topSiemens === 0)) {
      idle(
        'no-limit-to-hold',
        'no voltage limit binds that bus.',
        'nenhum limite de tensão vale nessa barra.',
      );
    }
    if (!plan.inverter) continue;
    notebook.assume('stiff-dc-link', () =>
      text(
        "An inverter's DC link is taken as stiff, and its switches as ideal, with no dead time.",
        'O barramento CC do inversor é tomado como rígido, e suas chaves como ideais, sem tempo morto.',
      ),
    );
  }
}

export function noteSupervision({ notebook }: Setup, { supervisor, filters }: ControlSettings): void {
  if (!supervisor || !filters?.length) return;
  notebook.assume('supervisor-model', () =>
    text(
      "The supervisor has the network's exact impedances and the state of its switches, and its monitors share a clock.",
      'O supervisor conhece as impedâncias exatas da rede e o estado das chaves, e seus monitores têm relógio comum.',
    ),
  );
}

export function noteRun(
  { notebook }: Setup,
  simulation: Simulation,
  scenario: Omit<ControlScenario, 'comparisons'>,
): void {
  simulation.units.forEach(({ bus, converter }, f) => {
    if (converter.clippedSamples > TOLERATED_CLIPPING * simulation.lastSample) {
      notebook.warn(
        'inverter-short-of-voltage',
        (buses) =>
          text(
            en`The inverter at bus ${buses} ran out of voltage and could not follow its reference. Raise its DC voltage or lower its inductor.`,
            pt`O inversor da barra ${buses} ficou sem tensão e não seguiu a referência. Aumente a tensão CC ou reduza o indutor.`,
          ),
        bus,
      );
    }
    if (!scenario.filters[f].limited) return;
    notebook.warn(
      'filter-at-rating',
      (buses) =>
        text(
          en`The filter at bus ${buses} ends at its rated current.`,
          pt`O filtro da barra ${buses} termina na corrente nominal.`,
        ),
      bus,
    );
  });
  for (const order of scenario.supervisor?.at(-1)?.references.flatMap(({ fixedOrders }) => fixedOrders) ??
    []) {
    notebook.warn(
      'supervisor-sends-currents',
      (orders) =>
        text(
          en`At order ${orders} no stable gain draws the planned current, so the supervisor sends the current itself. If the link fails, it will not follow the load.`,
          pt`Na ordem ${orders} nenhum ganho estável produz a corrente planejada, e o supervisor envia a própria corrente. Se a comunicação falhar, ela não acompanhará a carga.`,
        ),
      String(order),
    );
  }
  if (scenario.supervisor?.at(-1)?.feasible !== false) return;
  notebook.warn(
    'supervisor-infeasible',
    (ids) =>
      text(
        en`In scenario ${ids} no currents within the ratings meet every limit, so the supervisor asks for those that come nearest.`,
        pt`No cenário ${ids} nenhuma corrente dentro dos valores nominais atende a todos os limites; o supervisor pede as que mais se aproximam.`,
      ),
    scenario.id,
  );
}

import { serviceTest } from '../../../case/islands.ts';
import type { Scenario } from '../../../case/scenario.ts';
import type { Case } from '../../../case/schema.ts';
import { busesOf, elementLists } from '../../../elements/elements.ts';
import type { Injection } from '../../../elements/injection.ts';
import { solveState, type State } from '../../../harmonics/state.ts';
import { SolveError } from '../../../language/faults.ts';
import type { Notebook } from '../../../language/notebook.ts';
import { en, pt, text } from '../../../language/text.ts';
import { buildNetwork } from '../../../network/network.ts';
import { DisjointSets } from '../../../numeric/disjoint-sets.ts';
import { sampleAt, type Clock } from '../clock.ts';
import { isFailure, TIE_OHMS, type ControlEvent, type NetworkEvent } from '../event-settings.ts';

/** The network from one sample until the next event that changes it. */
export interface Stage {
  sample: number;
  state: State;
}

interface Setting {
  source: Case;
  scenario: Scenario;
}

const changed = <Element extends { id: string }>(
  elements: Element[],
  id: string,
  change: (element: Element) => Partial<Element>,
): Element[] => elements.map((element) => (element.id === id ? { ...element, ...change(element) } : element));

/** The element that an event switches, and whether it leaves it in service. */
function switching(event: NetworkEvent) {
  if (event.kind === 'load') return { list: 'loads', id: event.load, on: event.scale > 0 } as const;
  if (event.kind === 'injection')
    return { list: 'injections', id: event.injection, on: event.scale > 0 } as const;
  if (event.kind === 'capacitor')
    return { list: 'capacitors', id: event.capacitor, on: event.connected } as const;
  if (event.kind === 'passive-filter')
    return { list: 'filters', id: event.filter, on: event.connected } as const;
  if (event.kind === 'generator')
    return { list: 'generators', id: event.generator, on: event.connected } as const;
  return event.kind === 'line' ? ({ list: 'lines', id: event.line, on: event.closed } as const) : undefined;
}

function switched({ source, scenario }: Setting, to: NonNullable<ReturnType<typeof switching>>): Setting {
  const elements = changed<{ id: string; inService?: boolean }>(source[to.list], to.id, () => ({
    inService: to.on,
  }));
  const outOfService = scenario.outOfService?.filter(({ list, id }) => list !== to.list || id !== to.id);
  return { source: { ...source, [to.list]: elements }, scenario: { ...scenario, outOfService } };
}

const scaledHarmonics = ({ harmonics }: Injection, scale: number) =>
  harmonics.map((harmonic) => ({ ...harmonic, amps: harmonic.amps * scale }));

/** Scales refer to the `original` case, so that a scale of 1 always restores an element. */
function changedLists(source: Case, event: NetworkEvent, original: Case): Partial<Case> {
  const own = <Element extends { id: string }>(elements: Element[], element: Element): Element =>
    elements.find(({ id }) => id === element.id) ?? element;
  switch (event.kind) {
    case 'load':
      return {
        loads: changed(source.loads, event.load, (load) => {
          const { kw, kvar, ratedKva, impedances } = own(original.loads, load);
          const scale = event.scale || 1;
          return {
            kw: kw * scale,
            kvar: kvar * scale,
            ratedKva: ratedKva && ratedKva * scale,
            impedances: impedances?.map((row) => ({
              ...row,
              rOhm: row.rOhm / scale,
              xOhm: row.xOhm / scale,
            })),
          };
        }),
      };
    case 'injection':
      return {
        injections: changed(source.injections, event.injection, (injection) => ({
          harmonics: scaledHarmonics(own(original.injections, injection), event.scale),
        })),
      };
    case 'capacitor':
      return {
        capacitors: changed(source.capacitors, event.capacitor, ({ stepsOn }) => ({
          stepsOn: stepsOn || undefined,
        })),
      };
    case 'tap':
      return {
        transformers: changed(source.transformers, event.transformer, ({ tap = 1 }) => ({
          tap: tap / (1 + event.stepPercent / 100),
        })),
      };
    case 'generation': {
      const { bus, kw, kvar } = event;
      const id = `${bus} +${source.generators.length + 1}`;
      return { generators: [...source.generators, { id, bus, kw, kvar, harmonicModel: 'none' }] };
    }
    case 'tie': {
      const { from, to, rOhm = TIE_OHMS, xOhm = TIE_OHMS } = event;
      return {
        lines: [...source.lines, { id: `${from}–${to} +${source.lines.length + 1}`, from, to, rOhm, xOhm }],
      };
    }
    default:
      return {};
  }
}

function afterEvent(setting: Setting, event: NetworkEvent, original: Case): Setting {
  const to = switching(event);
  const { source, scenario } = to ? switched(setting, to) : setting;
  return { source: { ...source, ...changedLists(source, event, original) }, scenario };
}

/** An element whose first event connects it at its own size can only have been off before. */
function beforeEvents(setting: Setting, events: NetworkEvent[], notebook: Notebook): Setting {
  const seen = new Set<string>();
  for (const event of events) {
    const to = switching(event);
    if (!to || seen.has(`${to.list}/${to.id}`)) continue;
    seen.add(`${to.list}/${to.id}`);
    if (!to.on || event.atSeconds === 0 || ('scale' in event && event.scale !== 1)) continue;
    setting = switched(setting, { ...to, on: false });
    notebook.assume(
      'starts-disconnected',
      (ids) =>
        text(
          en`Each element whose first event connects it (${ids}) starts disconnected.`,
          pt`Cada elemento cujo primeiro evento o liga (${ids}) começa desligado.`,
        ),
      to.id,
    );
  }
  return setting;
}

/** Takes the buses that no source reaches out of service. */
function withoutIslands({ source, scenario }: Setting, seconds: number, notebook: Notebook): Scenario {
  const isLive = serviceTest((list) => source[list], scenario.outOfService);
  const indexOf = new Map(source.buses.map(({ id }, index) => [id, index]));
  const supply = source.buses.length;
  const at = (bus: string): number => indexOf.get(bus) ?? supply;
  const groups = new DisjointSets(supply + 1);
  for (const each of source.sources) if (isLive('sources', each)) groups.join(at(each.bus), supply);
  for (const list of elementLists) {
    for (const each of source[list]) {
      const ends = isLive(list, each) ? busesOf(each).map(at) : [];
      for (const end of ends) groups.join(ends[0], end);
    }
  }
  const dead = source.buses.filter(
    (bus) => isLive('buses', bus) && groups.root(at(bus.id)) !== groups.root(supply),
  );
  for (const { id } of dead) {
    notebook.warn(
      `de-energised-${seconds}`,
      (ids) =>
        text(
          en`From ${seconds} s, each bus that no source reaches (${ids}) is dead until it is connected again.`,
          pt`A partir de ${seconds} s, cada barra que nenhuma fonte alcança (${ids}) fica desenergizada até ser religada.`,
        ),
      id,
    );
  }
  const outOfService = [...(scenario.outOfService ?? []), ...dead.map(({ id }) => ({ list: 'buses', id }))];
  return { ...scenario, outOfService };
}

const TAP_KEYS = { from: 'tap', to: 'toTap', tertiary: 'tertiaryTap' } as const;

/** Regulators and capacitor controls take many seconds to move, so they stay where the first load flow left them. */
function withControlsHeld(source: Case, { network }: State, notebook: Notebook): Case {
  const held = { ...source, regulators: [], capacitorControls: [] };
  for (const { list, id, control, position } of network.devices) {
    if (!control) continue;
    const regulator = source.regulators.find((each) => each.id === control.id);
    const key = TAP_KEYS[regulator?.tapSide ?? regulator?.side ?? 'to'];
    const steps = () => ({ stepsOn: position?.() });
    if (list === 'transformers')
      held.transformers = changed(held.transformers, id, () => ({ [key]: control.tap?.ratio }));
    if (list === 'capacitors') held.capacitors = changed(held.capacitors, id, steps);
    if (list === 'filters') held.filters = changed(held.filters, id, steps);
    notebook.assume(
      'controls-held',
      (ids) =>
        text(
          en`Each regulator and capacitor control (${ids}) stays where the first load flow left it; only events move taps and banks.`,
          pt`Cada regulador e controle de capacitor (${ids}) fica onde o primeiro fluxo de carga o deixou; só os eventos movem tapes e bancos.`,
        ),
      control.id,
    );
  }
  return held;
}

function solveStage(setting: Setting, seconds: number, notebook: Notebook): State {
  try {
    return solveState(buildNetwork(setting.source, withoutIslands(setting, seconds, notebook), { notebook }));
  } catch (error) {
    if (!(error instanceof SolveError) || seconds === 0) throw error;
    throw new SolveError(
      error.faults.map(({ message, ...fault }) => ({
        ...fault,
        message: text(
          en`after the event at ${seconds} s, ${message}`,
          pt`após o evento em ${seconds} s, ${message}`,
        ),
      })),
    );
  }
}

/** The first stage starts at sample 0, with the events at time 0 already applied. */
export function stagesOf(
  original: Case,
  scenario: Scenario,
  events: readonly ControlEvent[],
  clock: Clock,
  notebook: Notebook,
): Stage[] {
  const changes = events
    .filter((event): event is NetworkEvent => !isFailure(event))
    .sort((a, b) => a.atSeconds - b.atSeconds);
  const bySample = Map.groupBy(changes, ({ atSeconds }) => sampleAt(clock, atSeconds));
  let setting = beforeEvents({ source: original, scenario }, changes, notebook);
  return [...new Set([0, ...bySample.keys()])].map((sample) => {
    const now = bySample.get(sample) ?? [];
    for (const event of now) setting = afterEvent(setting, event, original);
    const state = solveStage(setting, now[0]?.atSeconds ?? 0, notebook);
    if (sample === 0 && changes.length > 0)
      setting = { ...setting, source: withControlsHeld(setting.source, state, notebook) };
    return { sample, state };
  });
}

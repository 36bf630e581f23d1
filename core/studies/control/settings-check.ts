import { didYouMean } from '../../case/nearest.ts';
import { scenariosOf } from '../../case/scenario.ts';
import type { Case } from '../../case/schema.ts';
import { elementLists } from '../../elements/elements.ts';
import { InputError, type Fault, type Note } from '../../language/faults.ts';
import { en, fixed, listOf, pt, text, type Text } from '../../language/text.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { settingFault } from '../setting-fault.ts';
import type { Clock } from './clock.ts';
import { DETECTOR_CYCLES } from './controller/controller.ts';
import { isFailure } from './event-settings.ts';
import { defaults, type ControlSettings, type LoopSettings } from './settings.ts';

/** Steps times elements, over all scenarios and compared strategies: several minutes on one core. */
export const MOST_ELEMENT_STEPS = 1e10;
const MOST_STATES = { timesFiltersSquared: 4000, timesElements: 1e6 };
const LEAST_SAMPLES_PER_CYCLE = 16;
/** The sampling rate over the frequency of the highest order. */
const LEAST_SAMPLES_PER_WAVE = 2.25;
const LEAST_STEPS_PER_WAVE = 4;

type Path = (string | number)[];

function filterFaults(source: Case, settings: LoopSettings): Fault[] {
  const filters = settings.filters ?? [];
  return filters.flatMap(({ bus }, f) => {
    const fault = (code: string, message: Text) => [
      settingFault(source, settings, ['filters', f, 'bus'], code, message),
    ];
    if (filters.findIndex((each) => each.bus === bus) < f) {
      return fault(
        'duplicate-filter',
        text(
          `bus "${bus}" already has a filter. Give one filter the sum of their ratings.`,
          `a barra "${bus}" já tem um filtro. Dê a um só filtro a soma das correntes nominais.`,
        ),
      );
    }
    if (source.buses.some(({ id, inService }) => id === bus && inService !== false)) return [];
    return fault(
      'dead-bus',
      text(`bus "${bus}" is not in service.`, `a barra "${bus}" não está em serviço.`),
    );
  });
}

function eventFaults(source: Case, settings: LoopSettings): Fault[] {
  const kv = (bus: string) => source.buses.find(({ id }) => id === bus)?.kv;
  return (settings.events ?? []).flatMap((event, e) => {
    const fault = (key: string, code: string, message: Text) => [
      settingFault(source, settings, ['events', e, key], code, message),
    ];
    if (event.kind === 'filter-failure' && !settings.filters?.some(({ bus }) => bus === event.bus)) {
      const message = text(
        `there is no filter at bus "${event.bus}".`,
        `não há filtro na barra "${event.bus}".`,
      );
      return fault('bus', 'no-such-filter', message);
    }
    if (isFailure(event) && (event.untilSeconds ?? Infinity) <= event.atSeconds) {
      const message = text('the failure ends before it begins.', 'a falha termina antes de começar.');
      return fault('untilSeconds', 'inverted-range', message);
    }
    if (event.kind !== 'tie' || (event.from !== event.to && kv(event.from) === kv(event.to))) return [];
    const message = text(
      'a tie joins two different buses of the same nominal voltage.',
      'uma interligação une duas barras diferentes de mesma tensão nominal.',
    );
    return fault('to', 'invalid-tie', message);
  });
}

/** Every state of the network is solved, scanned and kept while the gains are chosen. */
function sizeFaults(source: Case, settings: LoopSettings): Fault[] {
  const moments = new Set([
    0,
    ...(settings.events ?? []).flatMap((event) => (isFailure(event) ? [] : [event.atSeconds])),
  ]);
  const states = scenariosOf(source, settings).length * moments.size;
  const filters = Math.max(1, settings.filters?.length ?? 0);
  const most = Math.floor(
    Math.min(
      MOST_STATES.timesFiltersSquared / filters ** 2,
      MOST_STATES.timesElements / elementCount(source),
    ),
  );
  if (states <= most) return [];
  const message = text(
    en`its scenarios and events make ${states} states of the network; at this size and number of filters the most is ${most}. List fewer.`,
    pt`seus cenários e eventos dão ${states} estados da rede; com este tamanho e número de filtros o máximo é ${most}. Liste menos.`,
  );
  return [settingFault(source, settings, [], 'too-large', message)];
}

function refuse(faults: Fault[]): void {
  if (faults.length > 0) throw new InputError(faults);
}

/** Faults that need no solving, which the simulation and the stability analysis share. */
export function checkLoopSettings(source: Case, settings: LoopSettings, clock: Clock): void {
  const faults = [
    ...filterFaults(source, settings),
    ...eventFaults(source, settings),
    ...sizeFaults(source, settings),
  ];
  if (source.model === 'three-phase') {
    const message = text(
      'this study needs a balanced case, and this one is three-phase.',
      'este estudo exige um caso equilibrado, e este é trifásico.',
    );
    faults.push({ code: 'needs-balanced-case', path: ['model'], message });
  }
  if (clock.samplesPerCycle < LEAST_SAMPLES_PER_CYCLE) {
    const least = LEAST_SAMPLES_PER_CYCLE * source.frequencyHz;
    const message = text(en`it must be at least ${least} Hz.`, pt`deve ser de pelo menos ${least} Hz.`);
    faults.push(settingFault(source, settings, ['sampleHz'], 'sampling-too-slow', message));
  }
  refuse(faults);
}

export const isSampledWell = (clock: Clock, order: number): boolean =>
  clock.samplesPerCycle >= LEAST_SAMPLES_PER_WAVE * order;

export function checkRates(source: Case, settings: LoopSettings, clock: Clock, order: number): void {
  const hertz = order * source.frequencyHz;
  const faults: Fault[] = [];
  if (settings.filters?.length && !isSampledWell(clock, order)) {
    const least = Math.ceil(LEAST_SAMPLES_PER_WAVE * hertz);
    const message = text(
      en`the controllers cannot detect order ${order} at this rate. Raise it to at least ${least} Hz.`,
      pt`os controladores não detectam a ordem ${order} nesta taxa. Aumente-a para pelo menos ${least} Hz.`,
    );
    faults.push(settingFault(source, settings, ['sampleHz'], 'sampling-too-slow', message));
  }
  if (LEAST_STEPS_PER_WAVE * hertz * clock.stepSeconds > 1) {
    const most = Math.floor(1e6 / (LEAST_STEPS_PER_WAVE * hertz));
    const message = text(
      en`it is too long for order ${order}. Use at most ${most} µs, and far less for accuracy.`,
      pt`é longo demais para a ordem ${order}. Use no máximo ${most} µs, e bem menos para ter exatidão.`,
    );
    faults.push(settingFault(source, settings, ['stepSeconds'], 'step-too-long', message));
  }
  refuse(faults);
}

/** The scenario that the user names, or the study's first, which is then noted if there are others. */
export function chosenScenario(
  source: Case,
  settings: ControlSettings,
  wanted: string | undefined,
): { id: string; notes: Note[] } {
  const ids = scenariosOf(source, settings).map(({ id }) => id);
  if (wanted !== undefined && !ids.includes(wanted)) {
    const guess = didYouMean(wanted, ids);
    const message = text(
      en`The study has no scenario "${wanted}".${guess}`,
      pt`O estudo não tem o cenário "${wanted}".${guess}`,
    );
    throw new InputError({ code: 'unknown-scenario', message });
  }
  if (wanted !== undefined || ids.length === 1) return { id: wanted ?? ids[0], notes: [] };
  const others = listOf(ids.slice(1));
  const message = text(
    en`The first scenario, ${ids[0]}, was used. Use --scenario for ${others}.`,
    pt`Foi usado o primeiro cenário, ${ids[0]}. Use --scenario para ${others}.`,
  );
  return { id: ids[0], notes: [{ level: 'assumption', code: 'first-scenario', message }] };
}

export const elementCount = (source: Case): number => sumOf(elementLists, (list) => source[list].length);

/** Refuses at once a simulation that is too short to measure, or too long to wait for. */
export function checkLength(source: Case, settings: ControlSettings, clock: Clock): void {
  const end = settings.endSeconds ?? defaults.endSeconds;
  const faults: Fault[] = [];
  const fault = (path: Path, code: string, message: Text) =>
    faults.push(settingFault(source, settings, path, code, message));
  const late = text(en`it must come before the end, at ${end} s.`, pt`deve vir antes do fim, em ${end} s.`);
  const shortest = DETECTOR_CYCLES / source.frequencyHz;
  if (end < shortest) {
    const least = fixed(Math.ceil(1000 * shortest) / 1000, 3);
    fault(
      ['endSeconds'],
      'too-short',
      text(en`simulate at least two cycles, ${least} s.`, pt`simule ao menos dois ciclos, ${least} s.`),
    );
  } else if (settings.filters?.length && (settings.startSeconds ?? defaults.startSeconds) >= end) {
    fault(['startSeconds'], 'after-end', late);
  }
  settings.events?.forEach(
    ({ atSeconds }, e) => atSeconds >= end && fault(['events', e, 'atSeconds'], 'after-end', late),
  );
  const { fromSeconds = 0, toSeconds = end } = settings.record ?? {};
  if (fromSeconds >= Math.min(end, toSeconds)) {
    const message = text('the record ends before it begins.', 'o registro termina antes de começar.');
    fault(['record', 'fromSeconds'], 'inverted-range', message);
  }

  const runs = scenariosOf(source, settings).length * (1 + (settings.compare?.length ?? 0));
  const longest = (MOST_ELEMENT_STEPS * clock.stepSeconds) / (runs * elementCount(source));
  if (end > longest) {
    const message = text(
      en`with ${elementCount(source)} elements and ${runs} runs (scenarios and compared strategies), at most ${longest} s can be simulated at this step. Shorten it, list fewer scenarios, or lengthen the step.`,
      pt`com ${elementCount(source)} elementos e ${runs} execuções (cenários e estratégias comparadas), pode-se simular no máximo ${longest} s com este passo. Encurte-a, liste menos cenários ou aumente o passo.`,
    );
    fault(['endSeconds'], 'too-long', message);
  }
  refuse(faults);
}

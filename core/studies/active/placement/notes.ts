import type { Case } from '../../../case/schema.ts';
import type { Note } from '../../../language/faults.ts';
import { Notebook } from '../../../language/notebook.ts';
import { en, listOf, pt, text } from '../../../language/text.ts';
import { RADIANS_PER_DEGREE } from '../../../numeric/complex.ts';
import { usesCatalogue, weightsOf } from '../network/offers.ts';
import { LARGEST_AMPS } from '../problem/problem.ts';
import { highestOrderOf, stepRadiansOf } from './converter.ts';
import type { ActiveDevice } from './result.ts';
import { defaultPrices, HIGHEST_ACTIVE_KV, type PlacementOptions } from './settings.ts';
import type { Setup } from './setup.ts';
import { defaultSpectrum } from './worst-case.ts';

export const idealFilterNote: Note = {
  level: 'assumption',
  code: 'active-filter-ideal',
  message: text(
    'An active filter is taken as a source of the planned harmonic currents, with no fundamental current. Those currents serve the whole network, so its controller must be given them, or the voltage limits, as its reference: a filter that only cancels its own load behaves otherwise.',
    'O filtro ativo é tratado como fonte das correntes harmônicas planejadas, sem corrente fundamental. Essas correntes servem à rede toda; o controlador deve recebê-las, ou os limites de tensão, como referência: um filtro que só cancela a própria carga se comporta de outro modo.',
  ),
};

/** What any study that places active filters assumes about their prices and wiring. */
export function noteActiveAssumptions(source: Case, options: PlacementOptions, notebook: Notebook): void {
  const { prices = {}, threeWire } = options;
  if (!usesCatalogue(options) && Object.keys(defaultPrices).some((key) => !(key in prices))) {
    const { perKva, perFilter, couplingPerKva } = { ...defaultPrices, ...prices };
    notebook[weightsOf(options).cost ? 'warn' : 'assume']('placeholder-active-prices', () =>
      text(
        en`Active filters have placeholder prices: ${perFilter} a filter, ${perKva} a kVA, and ${couplingPerKva} more a kVA above 1 kV. Enter quoted ones before relying on them.`,
        pt`Os filtros ativos têm preços provisórios: ${perFilter} por filtro, ${perKva} por kVA e mais ${couplingPerKva} por kVA acima de 1 kV. Informe preços cotados antes de confiar neles.`,
      ),
    );
  }
  if (threeWire === undefined && source.model === 'three-phase') {
    notebook.assume('four-wire-filters', () =>
      text(
        "The filters are taken as four-wire: each phase's current is chosen freely and returns through the ground. At an ungrounded bus they are three-wire.",
        'Os filtros são tomados a quatro fios: a corrente de cada fase é livre e retorna pela terra. Em barra não aterrada são a três fios.',
      ),
    );
  }
}

/** What the study assumed, beyond what the harmonic study did. */
export function placementNotes({ studied }: Setup, options: PlacementOptions): Note[] {
  const notebook = new Notebook();
  const { maxAmps, converter, worstCase } = options;
  noteActiveAssumptions(studied, options, notebook);
  if (maxAmps === undefined && !usesCatalogue(options)) {
    notebook.assume('largest-filter', () =>
      text(
        en`No largest filter is given, so bounds and proofs cover ratings up to ${LARGEST_AMPS} A.`,
        pt`Não se informou o maior filtro; limitantes e provas cobrem correntes de até ${LARGEST_AMPS} A.`,
      ),
    );
  }
  if (converter) {
    const order = Math.floor(highestOrderOf(converter, studied.frequencyHz));
    const degrees = stepRadiansOf(converter, studied.frequencyHz) / RADIANS_PER_DEGREE;
    notebook.assume('converter-steps', () =>
      text(
        en`The converters make orders up to ${order}, in steps of ${degrees}° and in the steps of current that their inductance and ADC allow. The lower bound is that of stepless currents.`,
        pt`Os conversores produzem ordens até ${order}, em passos de ${degrees}° e nos passos de corrente que sua indutância e seu conversor A/D permitem. O limitante inferior é o de correntes contínuas.`,
      ),
    );
  }
  if (worstCase && worstCase.spectrum === undefined) {
    notebook.assume('worst-case-spectrum', () =>
      text(
        en`The worst-case converter names no spectrum, so it is taken as: ${defaultSpectrum.title}. ${defaultSpectrum.origin}`,
        pt`O conversor de pior caso não indica espectro; adotou-se: ${defaultSpectrum.title}. ${defaultSpectrum.origin}`,
      ),
    );
  }
  return [idealFilterNote, ...notebook.notes()];
}

/** What a reader could miss about the voltages at which a plan's filters stand. */
export function voltageLevelNotes(
  sites: readonly { bus: string; kv: number }[],
  devices: readonly ActiveDevice[],
  options: PlacementOptions,
): Note[] {
  const notebook = new Notebook();
  if (devices.length > 0 && weightsOf(options).totalAmps && sites.some(({ kv }) => kv !== sites[0].kv)) {
    notebook.warn('amps-across-voltages', () =>
      text(
        'The candidate buses have several voltages, and the least amps are found at the highest, not in the smallest filter. Minimise kVA or cost to compare them.',
        'As barras candidatas têm várias tensões, e a menor corrente fica na mais alta, não no menor filtro. Minimize kVA ou custo para compará-las.',
      ),
    );
  }
  for (const { bus, kv } of sites) {
    if (kv <= HIGHEST_ACTIVE_KV || !devices.some((device) => device.bus === bus)) continue;
    notebook.warn(
      'filter-at-high-voltage',
      (buses) =>
        text(
          en`The plan has a filter above ${HIGHEST_ACTIVE_KV} kV (${buses}), where active filters are seldom built and ordinary prices do not hold.`,
          pt`O plano tem filtro acima de ${HIGHEST_ACTIVE_KV} kV (${buses}), onde filtros ativos são raros e os preços comuns não valem.`,
        ),
      bus,
    );
  }
  return notebook.notes();
}

export const timeLimitNote: Note = {
  level: 'warning',
  code: 'time-limit',
  message: text(
    'The search stopped at its time limit, so a faster machine or a longer limit may give another result.',
    'A busca parou no limite de tempo; uma máquina mais rápida ou um limite maior pode dar outro resultado.',
  ),
};

export function avoidedBusesNote(buses: string[]): Note {
  const message = text(
    en`These buses were left out, since a filter there would be unstable: ${listOf(buses)}. Bounds and proofs cover the others only.`,
    pt`Estas barras foram descartadas, pois um filtro nelas seria instável: ${listOf(buses)}. Limitantes e provas cobrem só as demais.`,
  );
  return { level: 'assumption', code: 'unstable-buses-avoided', message };
}

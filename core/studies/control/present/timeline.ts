import { both, en, pt, text, type Text } from '../../../language/text.ts';
import type { Table } from '../../../presentation/blocks.ts';
import type { ControlEvent } from '../event-settings.ts';
import { defaults, type ControlSettings } from '../settings.ts';

/** Something that happens at one time of a run. */
export interface Moment {
  seconds: number;
  /** One sentence for each thing that happens then. */
  happenings: Text[];
}

const switched = (what: Text, on: boolean): Text =>
  on
    ? text(en`${what} is switched on`, pt`Liga-se: ${what}`)
    : text(en`${what} is switched off`, pt`Desliga-se: ${what}`);

function scaled(what: Text, scale: number): Text {
  if (scale === 0) return switched(what, false);
  return text(en`${what} goes to ${100 * scale} %`, pt`${what} vai a ${100 * scale} %`);
}

const linkOf = (bus: string | undefined): Text =>
  bus === undefined
    ? text('The link', 'A comunicação')
    : text(`The link to bus ${bus}`, `A comunicação com a barra ${bus}`);

const filterOf = (bus: string): Text => text(`The filter at bus ${bus}`, `O filtro da barra ${bus}`);

function describe(event: ControlEvent): Text {
  switch (event.kind) {
    case 'load':
      return scaled(text(`Load ${event.load}`, `Carga ${event.load}`), event.scale);
    case 'injection':
      return scaled(text(`Injection ${event.injection}`, `Injeção ${event.injection}`), event.scale);
    case 'capacitor':
      return switched(both`Capacitor ${event.capacitor}`, event.connected);
    case 'passive-filter':
      return switched(text(`Filter ${event.filter}`, `Filtro ${event.filter}`), event.connected);
    case 'generator':
      return switched(text(`Generator ${event.generator}`, `Gerador ${event.generator}`), event.connected);
    case 'tap':
      return text(
        en`Transformer ${event.transformer} steps its voltage by ${event.stepPercent} %`,
        pt`O transformador ${event.transformer} muda a tensão em ${event.stepPercent} %`,
      );
    case 'generation':
      return text(
        en`${event.kw} kW of generation connects at bus ${event.bus}`,
        pt`Entram ${event.kw} kW de geração na barra ${event.bus}`,
      );
    case 'line':
      return event.closed
        ? text(`Line ${event.line} closes`, `A linha ${event.line} fecha`)
        : text(`Line ${event.line} opens`, `A linha ${event.line} abre`);
    case 'tie':
      return text(
        `A tie closes from bus ${event.from} to ${event.to}`,
        `Fecha-se uma interligação da barra ${event.from} à ${event.to}`,
      );
    case 'filter-failure':
      return text(en`${filterOf(event.bus)} fails`, pt`${filterOf(event.bus)} falha`);
    case 'link-failure':
      return text(en`${linkOf(event.bus)} fails`, pt`${linkOf(event.bus)} falha`);
  }
}

function happeningsOf(event: ControlEvent): { seconds: number; words: Text }[] {
  const begins = { seconds: event.atSeconds, words: describe(event) };
  if (!('untilSeconds' in event) || event.untilSeconds === undefined) return [begins];
  const what = event.kind === 'filter-failure' ? filterOf(event.bus) : linkOf(event.bus);
  return [begins, { seconds: event.untilSeconds, words: text(en`${what} is back`, pt`${what} volta`) }];
}

/** By rising time. Charts mark each with its place in this list, counted from 1. */
export function momentsOf(settings: ControlSettings): Moment[] {
  const start = {
    seconds: settings.startSeconds ?? defaults.startSeconds,
    words: text('The filters start', 'Os filtros partem'),
  };
  const all = [
    ...(settings.filters?.length ? [start] : []),
    ...(settings.events ?? []).flatMap(happeningsOf),
  ];
  return [...Map.groupBy(all, ({ seconds }) => seconds)]
    .map(([seconds, each]) => ({ seconds, happenings: each.map(({ words }) => words) }))
    .filter(({ seconds }) => seconds < (settings.endSeconds ?? defaults.endSeconds))
    .sort((a, b) => a.seconds - b.seconds);
}

export const describeMoment = ({ happenings }: Moment): Text =>
  happenings.reduce((all, each) => both`${all}. ${each}`);

export const TIME = text('Time', 'Tempo');

export function momentsTable(moments: readonly Moment[]): Table {
  return {
    kind: 'table',
    title: text('Events', 'Eventos'),
    columns: [
      { label: text('Mark', 'Marca'), decimals: 0 },
      { label: TIME, unit: 's', decimals: 3 },
      { label: text('Event', 'Evento') },
    ],
    rows: moments.map((moment, index) => [index + 1, moment.seconds, describeMoment(moment)]),
  };
}

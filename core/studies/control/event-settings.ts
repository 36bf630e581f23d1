import { z } from 'zod';
import { busField, field, name, nonNegative, positive } from '../../case/field.ts';
import { text, type Text } from '../../language/text.ts';

export const LONGEST_SECONDS = 600;
export const TIE_OHMS = 0.001;

const eventTitles = {
  load: text('Load', 'Carga'),
  injection: text('Injection', 'Injeção'),
  capacitor: text('Capacitor', 'Capacitor'),
  'passive-filter': text('Passive filter', 'Filtro passivo'),
  tap: text('Regulator step', 'Degrau do regulador'),
  generator: text('Generator', 'Gerador'),
  generation: text('New generation', 'Nova geração'),
  line: text('Line', 'Linha'),
  tie: text('New tie', 'Nova interligação'),
  'filter-failure': text('Filter failure', 'Falha de filtro'),
  'link-failure': text('Link failure', 'Falha de comunicação'),
};

const event = <Kind extends keyof typeof eventTitles, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
) =>
  field(
    z.strictObject({
      kind: z.literal(kind),
      atSeconds: field(nonNegative.max(LONGEST_SECONDS), text('Time', 'Instante'), { unit: 's' }),
      ...shape,
    }),
    eventTitles[kind],
  );

const element = (label: Text, refersTo: string) => field(name, label, { refersTo });

const scale = field(nonNegative.max(100), text('Scale', 'Fator'), {
  help: text('0 switches it off, and 1 is its own size.', '0 desliga, e 1 é o seu próprio valor.'),
});
const connected = field(z.boolean(), text('Connected', 'Ligado'));
const untilSeconds = field(positive.optional(), text('Until', 'Até'), {
  unit: 's',
  help: text('To the end when empty.', 'Até o fim quando vazio.'),
});
const tieOhms = (label: Text) => field(positive.optional(), label, { unit: 'Ω', fallback: TIE_OHMS });

export const eventSchema = z.discriminatedUnion('kind', [
  event('load', { load: element(eventTitles.load, 'loads'), scale }),
  event('injection', { injection: element(eventTitles.injection, 'injections'), scale }),
  event('capacitor', { capacitor: element(eventTitles.capacitor, 'capacitors'), connected }),
  event('passive-filter', { filter: element(eventTitles['passive-filter'], 'filters'), connected }),
  event('tap', {
    transformer: element(text('Transformer', 'Transformador'), 'transformers'),
    stepPercent: field(z.number().min(-20).max(20), text('Step', 'Degrau'), {
      unit: '%',
      help: text('The rise in voltage at its "to" bus.', 'A elevação de tensão na barra "para".'),
    }),
  }),
  event('generator', { generator: element(eventTitles.generator, 'generators'), connected }),
  event('generation', {
    bus: busField,
    kw: field(z.number(), text('Active power', 'Potência ativa'), { unit: 'kW' }),
    kvar: field(z.number().optional(), text('Reactive power', 'Potência reativa'), {
      unit: 'kvar',
      fallback: 0,
    }),
  }),
  event('line', {
    line: element(eventTitles.line, 'lines'),
    closed: field(z.boolean(), text('Closed', 'Fechada')),
  }),
  event('tie', {
    from: element(text('From bus', 'Barra de'), 'buses'),
    to: element(text('To bus', 'Barra para'), 'buses'),
    rOhm: tieOhms(text('Resistance', 'Resistência')),
    xOhm: tieOhms(text('Reactance', 'Reatância')),
  }),
  event('filter-failure', { bus: busField, untilSeconds }),
  event('link-failure', {
    bus: field(name.optional(), text('Bus', 'Barra'), {
      refersTo: 'buses',
      help: text('The whole link when empty.', 'Toda a comunicação quando vazio.'),
    }),
    untilSeconds,
  }),
]);

export type ControlEvent = z.infer<typeof eventSchema>;
export type Failure = Extract<ControlEvent, { kind: 'filter-failure' | 'link-failure' }>;
export type NetworkEvent = Exclude<ControlEvent, Failure>;

export const isFailure = (each: ControlEvent): each is Failure =>
  each.kind === 'filter-failure' || each.kind === 'link-failure';

/** Events at time 0 only set the starting state, and do not count. */
export function firstEventSeconds(events: readonly ControlEvent[] = []): number | undefined {
  const times = events.map(({ atSeconds }) => atSeconds).filter((seconds) => seconds > 0);
  return times.length > 0 ? Math.min(...times) : undefined;
}

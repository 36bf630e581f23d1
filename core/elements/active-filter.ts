import { z } from 'zod';
import { busField, field, idField, name, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import { polar } from '../numeric/complex.ts';
import { conductorNumber, shuntConductorFields } from '../three-phase/conductors.ts';
import {
  NEEDS_THREE_PHASE,
  ampHarmonics,
  checkOrders,
  costField,
  elementFields,
  harmonicsLabel,
  type ElementKind,
} from './element.ts';
import { fixedCurrents, together, type HarmonicSource } from './harmonic-sources.ts';
import { checkWiring, shuntEnds, Wiring } from './wiring.ts';

export const activeFilterSchema = z.strictObject({
  id: idField,
  bus: busField,
  ...shuntConductorFields,
  ratedAmps: field(positive.optional(), text('Rated current', 'Corrente nominal'), { unit: 'A' }),
  currents: field(
    z.array(
      z.strictObject({
        scenario: field(name.optional(), text('Scenario', 'Cenário'), {
          refersTo: 'scenarios',
          help: text(
            'When empty, every scenario without a row of its own.',
            'Quando vazio, todo cenário sem linha própria.',
          ),
        }),
        phase: field(conductorNumber.min(1).optional(), text('Phase', 'Fase'), {
          threePhase: true,
          help: text(
            'When empty, a balanced set with these angles on the first phase.',
            'Quando vazio, um conjunto equilibrado com estes ângulos na primeira fase.',
          ),
        }),
        harmonics: field(ampHarmonics, harmonicsLabel),
      }),
    ),
    text('Currents into the bus', 'Correntes injetadas na barra'),
  ),
  cost: costField,
  ...elementFields,
});

export type ActiveFilter = z.infer<typeof activeFilterSchema>;

type Row = ActiveFilter['currents'][number];

function onePhase(wiring: Wiring, { phase = 1, harmonics }: Row): HarmonicSource {
  const branch = wiring.phases.indexOf(phase);
  return {
    orders: harmonics.map(({ order }) => order),
    inject(order, into) {
      const row = harmonics.find((harmonic) => harmonic.order === order);
      if (row && branch >= 0) wiring.drive(branch, polar(row.amps, row.degrees ?? 0), 'positive', into);
    },
  };
}

/** For each phase, and for the balanced set, the scenario's own row or else the one for every scenario. */
function currentsIn(scenario: string, element: ActiveFilter, wiring: Wiring): HarmonicSource {
  return [...Map.groupBy(element.currents, ({ phase }) => phase).values()]
    .flatMap(
      (rows) =>
        rows.find((row) => row.scenario === scenario) ?? rows.find((row) => row.scenario === undefined) ?? [],
    )
    .map((row) => (row.phase === undefined ? fixedCurrents(wiring, row.harmonics) : onePhase(wiring, row)))
    .reduce(together, {});
}

export const activeFilter: ElementKind<ActiveFilter> = {
  one: text('Active filter', 'Filtro ativo'),
  many: text('Active filters', 'Filtros ativos'),
  schema: activeFilterSchema,
  ends: (element) => [
    ...shuntEnds(element),
    { bus: element.bus, conductors: element.currents.flatMap(({ phase }) => phase ?? []) },
  ],
  check(element, { threePhase }) {
    const faults = [
      ...element.currents.flatMap((row) => checkOrders(row.harmonics, 'currents')),
      ...checkWiring(element),
    ];
    const named = element.currents.flatMap(({ phase }) => phase ?? []);
    if (named.length > 0 && !threePhase) return [...faults, { field: 'currents', ...NEEDS_THREE_PHASE }];
    if (named.every((phase) => (element.phases ?? [1, 2, 3]).includes(phase))) return faults;
    const message = text(
      'a row names a phase that the filter is not on.',
      'uma linha indica uma fase em que o filtro não está ligado.',
    );
    return [...faults, { field: 'currents', code: 'invalid-wiring', message }];
  },
  build(element, context) {
    const wiring = new Wiring(element, context);
    context.notebook.assume(
      'active-filter-fixed',
      (ids) =>
        text(
          en`Each active filter (${ids}) injects the currents stored with it. Size it again after changing the network.`,
          pt`Cada filtro ativo (${ids}) injeta as correntes nele gravadas. Dimensione-o de novo após alterar a rede.`,
        ),
      element.id,
    );
    return {
      terminals: wiring.terminals,
      ratedAmps: element.ratedAmps,
      harmonic: () => ({ ...wiring.model(() => []), ...currentsIn(context.scenario.id, element, wiring) }),
    };
  },
};

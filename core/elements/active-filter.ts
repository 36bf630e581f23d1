import { z } from 'zod';
import { busField, field, idField, name, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import {
  ampHarmonics,
  checkOrders,
  costField,
  elementFields,
  harmonicsLabel,
  type ElementKind,
} from './element.ts';
import { fixedCurrents } from './shunt.ts';

export const activeFilterSchema = z.strictObject({
  id: idField,
  bus: busField,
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
        harmonics: field(ampHarmonics, harmonicsLabel),
      }),
    ),
    text('Currents into the bus', 'Correntes injetadas na barra'),
  ),
  cost: costField,
  ...elementFields,
});

export type ActiveFilter = z.infer<typeof activeFilterSchema>;

export const activeFilter: ElementKind<ActiveFilter> = {
  one: text('Active filter', 'Filtro ativo'),
  many: text('Active filters', 'Filtros ativos'),
  schema: activeFilterSchema,
  check: (element) => element.currents.flatMap((row) => checkOrders(row.harmonics, 'currents')),
  build(element, context) {
    const row =
      element.currents.find(({ scenario }) => scenario === context.scenario.id) ??
      element.currents.find(({ scenario }) => scenario === undefined);
    context.notebook.assume(
      'active-filter-fixed',
      (ids) =>
        text(
          en`Active filter ${ids} injects the currents stored with it. Size it again after changing the network.`,
          pt`O filtro ativo ${ids} injeta as correntes nele gravadas. Dimensione-o de novo após alterar a rede.`,
        ),
      element.id,
    );
    return {
      terminals: [context.node(element.bus)],
      ratedAmps: element.ratedAmps,
      harmonic: () => ({ ...fixedCurrents(row?.harmonics ?? []), circuit: { shunts: [[]] } }),
    };
  },
};

import { z } from 'zod';
import { injectionSchema } from '../elements/injection.ts';
import { text } from '../language/text.ts';
import { field, idField, name, nonNegative } from './field.ts';

export const scenarioSchema = z.strictObject({
  id: idField,
  hoursPerYear: field(nonNegative.max(8784).optional(), text('Hours a year', 'Horas por ano'), { unit: 'h' }),
  loadScale: field(nonNegative.optional(), text('Load scale', 'Fator de carga'), { fallback: 1 }),
  generationScale: field(nonNegative.optional(), text('Generation scale', 'Fator de geração'), {
    fallback: 1,
  }),
  injections: field(z.array(injectionSchema).optional(), text('Further injections', 'Injeções adicionais')),
  outOfService: field(
    z.array(z.strictObject({ list: field(name, text('List', 'Lista')), id: idField })).optional(),
    text('Out of service', 'Fora de serviço'),
    { help: text('Elements switched off in this scenario alone.', 'Elementos desligados só neste cenário.') },
  ),
});

export type Scenario = z.infer<typeof scenarioSchema>;

export const BASE_SCENARIO: Scenario = { id: 'base' };

/** The scenarios that a study covers: those that it lists, else all, else the implied `base`. */
export function scenariosOf(
  source: { scenarios: Scenario[] },
  settings: { scenarios?: string[] } = {},
): Scenario[] {
  const all = source.scenarios.length > 0 ? source.scenarios : [BASE_SCENARIO];
  const listed = settings.scenarios;
  return listed ? [...new Set(listed)].flatMap((id) => all.filter((scenario) => scenario.id === id)) : all;
}

import { z } from 'zod';
import { field, idField, name } from '../case/field.ts';
import { text } from '../language/text.ts';
import { limitsField } from '../standards/own-limits.ts';
import { standardField } from '../standards/standards.ts';

/** The fields of every study. */
export const studyFields = {
  id: idField,
  scenarios: field(z.array(name).min(1).optional(), text('Scenarios', 'Cenários'), {
    refersTo: 'scenarios',
    help: text('All scenarios when empty.', 'Todos os cenários quando vazio.'),
  }),
};

/** The fields of a study that is bound by the user's limits or by a standard. */
export const criteriaFields = { standard: standardField.optional(), limits: limitsField.optional() };

export const seedField = field(z.int().nonnegative().optional(), text('Seed', 'Semente'), {
  fallback: 1,
  advanced: true,
  help: text('The same seed gives the same result.', 'A mesma semente dá o mesmo resultado.'),
});

import { z } from 'zod';
import { diagramField } from '../diagram/settings.ts';
import { elementListSchemas } from '../elements/elements.ts';
import { text } from '../language/text.ts';
import { criteriaFields } from '../studies/shared-settings.ts';
import { studySettingsSchema } from '../studies/settings.ts';
import { choice, field, name, positive } from './field.ts';
import { scenarioSchema } from './scenario.ts';
import { sizeLimits } from './size-limits.ts';

export const CASE_FORMAT = 'sintonia-case/1';

export const assumptionsSchema = z.strictObject({
  operatingPoint: choice(
    { 'load-flow': text('Load flow', 'Fluxo de carga'), nominal: text('Nominal voltage', 'Tensão nominal') },
    text('Operating point', 'Ponto de operação'),
    { fallback: 'load-flow' },
  ).optional(),
  shunts: choice(
    {
      impedance: text('Impedance', 'Impedância'),
      'constant-power': text('Constant power', 'Potência constante'),
    },
    text('Capacitors and filters', 'Capacitores e filtros'),
    { fallback: 'impedance' },
  ).optional(),
  skinEffect: field(z.boolean().optional(), text('Skin effect', 'Efeito pelicular'), { fallback: false }),
  longLines: field(z.boolean().optional(), text('Long-line correction', 'Correção de linha longa'), {
    fallback: false,
  }),
});

/** What an importer had to assume. It travels with the case, so that every later report lists it. */
const importNoteSchema = z.strictObject({
  level: z.enum(['assumption', 'warning']),
  code: z.string(),
  message: z.strictObject({ en: z.string(), pt: z.string() }),
  file: z.string().optional(),
  line: z.number().optional(),
  path: z.array(z.union([z.string(), z.number()])).optional(),
  id: z.string().optional(),
});

export const caseSchema = z.strictObject({
  format: z.literal(CASE_FORMAT),
  name: field(name, text('Name', 'Nome')),
  frequencyHz: field(positive.max(1000), text('Frequency', 'Frequência'), { unit: 'Hz' }),
  model: choice(
    { balanced: text('Balanced', 'Equilibrada'), 'three-phase': text('Three-phase', 'Trifásica') },
    text('Network model', 'Modelo da rede'),
    { fallback: 'balanced' },
  ).optional(),
  assumptions: field(assumptionsSchema.optional(), text('Assumptions', 'Hipóteses')),
  ...criteriaFields,
  ...elementListSchemas,
  scenarios: field(
    z.array(scenarioSchema).max(sizeLimits.scenarios).default([]),
    text('Scenarios', 'Cenários'),
  ),
  studies: field(z.array(studySettingsSchema).default([]), text('Studies', 'Estudos')),
  diagram: diagramField,
  importNotes: z.array(importNoteSchema).optional(),
});

/** Past this many buses, compiling the schema takes less time than it saves. */
const BUSES_WORTH_COMPILING = 300;
let compiledSchema: typeof caseSchema | undefined;

/** `caseSchema`, compiled for a large case where the page's policy allows code to be generated. */
export function schemaFor({ buses }: { buses?: unknown }): typeof caseSchema {
  const isLarge = Array.isArray(buses) && buses.length > BUSES_WORTH_COMPILING;
  return isLarge && !z.config().jitless ? (compiledSchema ??= z.compile(caseSchema)) : caseSchema;
}

/** A case that has passed `parseCase`: every list is present. */
export type Case = z.output<typeof caseSchema>;
/** A case as written: lists may be left out. */
export type CaseInput = z.input<typeof caseSchema>;

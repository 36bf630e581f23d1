import { z } from 'zod';
import { choice, field } from '../case/field.ts';
import { both, text } from '../language/text.ts';

export const reportSections = {
  summary: text('Summary', 'Resumo'),
  remarks: text('Remarks', 'Observações'),
  diagram: text('One-line diagram', 'Diagrama unifilar'),
  method: text('Method and assumptions', 'Método e hipóteses'),
  measurements: text('Measurements', 'Medições'),
  results: text('Results and compliance', 'Resultados e conformidade'),
  comparison: text('Comparison of variants', 'Comparação de variantes'),
  inputs: text('Appendix: input data', 'Apêndice: dados de entrada'),
  tables: text('Appendix: detailed results', 'Apêndice: resultados detalhados'),
};

export type ReportSection = keyof typeof reportSections;

export const reportOptionsSchema = z.object({
  language: choice(
    { en: both`English`, pt: both`Português (Brasil)` },
    text('Language', 'Idioma'),
  ).optional(),
  paper: choice({ a4: both`A4`, letter: text('Letter', 'Carta') }, text('Paper', 'Papel'), {
    fallback: 'a4',
  }).optional(),
  /** All when absent. The cover, the contents and the record of inputs and version are always there. */
  sections: field(
    z.array(choice(reportSections, text('Section', 'Seção'))).optional(),
    text('Sections', 'Seções'),
    { choices: reportSections },
  ),
});

export type ReportOptions = z.infer<typeof reportOptionsSchema>;

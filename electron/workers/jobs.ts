import type { CallProgress } from '../../core/api/call.ts';

/**
 * The work that is done off the main thread. A job is a function `(input, context: JobContext) => output`,
 * loaded when first asked for.
 */
export const jobs = {
  'case/check': async () => (await import('../../core/case/parse.ts')).checkCase,
  'case/read': async () => (await import('./case-jobs.ts')).readNetwork,
  'case/write': async () => (await import('./case-jobs.ts')).writeNetwork,
  'study/run': async () => (await import('./study-jobs.ts')).runPacked,
  'study/preview': async () => (await import('./study-jobs.ts')).runPreview,
  'study/suggest': async () => (await import('./study-jobs.ts')).suggestSettings,
  'report/write': async () => (await import('./report-job.ts')).makeReport,
  'table/write': async () => (await import('../../projects/formats/tables/table-writer.ts')).writeTable,
  'template/write': async () => (await import('../../projects/formats/tables/template.ts')).writeTemplate,
  'measurement/preview': async () => (await import('./measurement-jobs.ts')).previewMeter,
  'measurement/read': async () => (await import('./measurement-jobs.ts')).readMeter,
  'measurement/assess': async () => (await import('./measurement-jobs.ts')).assessMeter,
  'measurement/spectra': async () => (await import('./measurement-jobs.ts')).meterSpectra,
  'control/link': async () => (await import('../controller-link/link-job.ts')).runLink,
  'command/run': async () => (await import('../cli/run-job.ts')).runFile,
  'command/report': async () => (await import('../cli/report-job.ts')).reportFile,
  'command/import': async () => (await import('../cli/convert-jobs.ts')).importFile,
  'command/export': async () => (await import('../cli/convert-jobs.ts')).exportFile,
  'command/measure': async () => (await import('../cli/measure-job.ts')).measureFile,
  'command/link': async () => (await import('../controller-link/command-jobs.ts')).linkFile,
  'command/waveforms': async () => (await import('../controller-link/command-jobs.ts')).exportWaveforms,
};

type Job<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;
export type JobProgress<Name extends JobName> = CallProgress &
  (Parameters<Job<Name>> extends [unknown, { progress(progress: infer Progress): void }]
    ? Progress
    : unknown);

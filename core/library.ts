// What `import { … } from 'sintonia'` gives. Every name here is promised to other programs.
export { checkCase, parseCase } from './case/parse.ts';
export { CASE_FORMAT, type Case, type CaseInput } from './case/schema.ts';
export {
  describeFault,
  FaultError,
  InputError,
  SolveError,
  type Fault,
  type Note,
} from './language/faults.ts';
export { say, type Language, type Text } from './language/text.ts';
export type { StudySettings } from './studies/settings.ts';
export { findSettings, runStudy } from './studies/studies.ts';
export { singleThread, type StudyContext, type StudyResult } from './studies/study.ts';
export type { BusResult, HarmonicsResult, ScenarioResult } from './studies/harmonics/result.ts';
export { runHarmonics } from './studies/harmonics/run.ts';
export type { ScanResult } from './studies/scan/result.ts';
export { runScan } from './studies/scan/run.ts';

import type { HarmonicsResult } from '../../core/studies/harmonics/result.ts';
import type { ScanResult } from '../../core/studies/scan/result.ts';
import type { StudyResult } from '../../core/studies/study.ts';

export function isHarmonics(result: StudyResult): result is HarmonicsResult {
  return result.kind === 'harmonics';
}

export function isScan(result: StudyResult): result is ScanResult {
  return result.kind === 'scan';
}

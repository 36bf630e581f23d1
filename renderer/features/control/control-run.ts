import type { StudyRun } from '../../../core/api/study.ts';
import type { ControlResult } from '../../../core/studies/control/result.ts';
import type { ControlSettings } from '../../../core/studies/control/settings.ts';

export interface ControlRun extends StudyRun {
  settings: ControlSettings;
  result: ControlResult;
}

export function isControlRun(run: StudyRun): run is ControlRun {
  return run.settings.kind === 'control' && run.result.kind === 'control';
}

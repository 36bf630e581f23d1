import { placementStudy } from './placement/study.ts';

export const activeStudies = [placementStudy] as const;

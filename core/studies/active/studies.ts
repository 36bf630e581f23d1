import { placementStudy } from './placement/study.ts';
import { remedyStudy } from './remedy/study.ts';

export const activeStudies = [remedyStudy, placementStudy] as const;

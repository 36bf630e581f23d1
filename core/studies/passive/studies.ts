import { compensationStudy } from './compensation/study.ts';
import { designStudy } from './designer/study.ts';
import { placementStudy } from './placement/study.ts';
import { robustnessStudy } from './robustness/study.ts';

export const passiveStudies = [designStudy, placementStudy, compensationStudy, robustnessStudy] as const;

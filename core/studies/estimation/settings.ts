import { z } from 'zod';
import { criteriaFields, studyFields } from '../shared-settings.ts';

export const estimationSettings = [
  z.looseObject({ kind: z.literal('estimation'), ...studyFields, ...criteriaFields }),
] as const;

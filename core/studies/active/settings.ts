import { z } from 'zod';
import { criteriaFields, studyFields } from '../shared-settings.ts';

export const activeSettings = [
  z.looseObject({ kind: z.literal('active-placement'), ...studyFields, ...criteriaFields }),
] as const;

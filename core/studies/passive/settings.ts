import { z } from 'zod';
import { criteriaFields, studyFields } from '../shared-settings.ts';

export const passiveSettings = [
  z.looseObject({ kind: z.literal('passive-placement'), ...studyFields, ...criteriaFields }),
  z.looseObject({ kind: z.literal('compensation'), ...studyFields, ...criteriaFields }),
] as const;

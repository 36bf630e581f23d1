import { z } from 'zod';
import { criteriaFields, studyFields } from '../shared-settings.ts';

export const controlSettings = [
  z.looseObject({ kind: z.literal('control'), ...studyFields, ...criteriaFields }),
] as const;

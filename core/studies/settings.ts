import { z } from 'zod';
import { activeSettings } from './active/settings.ts';
import { controlSettings } from './control/settings.ts';
import { estimationSettings } from './estimation/settings.ts';
import { harmonicsSettings } from './harmonics/settings.ts';
import { passiveSettings } from './passive/settings.ts';
import { scanSettings } from './scan/settings.ts';

export const studySettingsSchema = z.discriminatedUnion('kind', [
  harmonicsSettings,
  scanSettings,
  ...passiveSettings,
  ...activeSettings,
  ...estimationSettings,
  ...controlSettings,
]);

export type StudySettings = z.infer<typeof studySettingsSchema>;

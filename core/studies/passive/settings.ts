import { compensationSettings } from './compensation/settings.ts';
import { designSettings } from './designer/settings.ts';
import { placementSettings } from './placement/settings.ts';
import { robustnessSettings } from './robustness/settings.ts';

export const passiveSettings = [
  designSettings,
  placementSettings,
  compensationSettings,
  robustnessSettings,
] as const;

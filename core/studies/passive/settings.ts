import { compensationSettings } from './compensation/settings.ts';
import { placementSettings } from './placement/settings.ts';
import { robustnessSettings } from './robustness/settings.ts';

export const passiveSettings = [placementSettings, compensationSettings, robustnessSettings] as const;

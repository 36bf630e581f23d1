import { placementSettings } from './placement/settings.ts';
import { remedySettings } from './remedy/settings.ts';

export const activeSettings = [placementSettings, remedySettings] as const;

import { placementSettings } from './placement/settings.ts';

export const activeSettings = [placementSettings] as const;

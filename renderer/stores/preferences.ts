import { defineStore } from 'pinia';
import { computed, ref, shallowRef, type WritableComputedRef } from 'vue';
import type { z } from 'zod';
import type { AppInfo, Preferences } from '../../core/api/app.ts';
import type { ChartStyle } from '../../core/presentation/chart-style.ts';
import { api } from '../api.ts';
import type { Medium } from '../design/tokens.ts';
import { language } from '../language.ts';
import { attempt } from './notices.ts';

export const usePreferences = defineStore('preferences', () => {
  const info = shallowRef<AppInfo>();
  const theme = ref<Preferences['theme']>('system');
  const remembered = shallowRef<Preferences['remembered']>({});

  const darkQuery = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(darkQuery.matches);
  darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

  const medium = computed<Medium>(() => {
    if (theme.value !== 'system') return theme.value;
    return systemIsDark.value ? 'dark' : 'light';
  });
  const chartStyle = computed<ChartStyle>(() => ({ language: language.value, medium: medium.value }));

  function adopt(preferences: Preferences): void {
    language.value = preferences.language;
    theme.value = preferences.theme;
    remembered.value = preferences.remembered;
  }
  api.on('preferences/changed', adopt);

  async function load(): Promise<void> {
    const [about, preferences] = await Promise.all([
      api.call('app/info', {}),
      api.call('preferences/get', {}),
    ]);
    info.value = about;
    adopt(preferences);
  }

  async function change(changes: Partial<Preferences>): Promise<void> {
    remembered.value = { ...remembered.value, ...changes.remembered };
    await attempt(api.call('preferences/set', changes));
  }

  return { info, theme, medium, chartStyle, remembered, load, change };
});

/** A value that lasts between launches. One that no longer fits its schema gives way to `initial`. */
export function useRemembered<Value>(
  key: string,
  schema: z.ZodType<Value>,
  initial: Value,
): WritableComputedRef<Value> {
  const preferences = usePreferences();
  return computed({
    get: () => schema.safeParse(preferences.remembered[key]).data ?? initial,
    set: (value) => void preferences.change({ remembered: { [key]: value } }),
  });
}

import type { Feature } from '../feature.ts';

export default {
  studyViews: { control: { result: () => import('./ControlResult.vue') } },
} satisfies Feature;

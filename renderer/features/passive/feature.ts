import { SlidersHorizontal } from '@lucide/vue';
import { text } from '../../../core/language/text.ts';
import type { Feature } from '../feature.ts';

export default {
  screens: [
    {
      id: 'designer',
      title: text('Designer', 'Filtro'),
      icon: SlidersHorizontal,
      order: 60,
      manualPage: 'passive-filters#the-filter-designer',
      view: () => import('./DesignerScreen.vue'),
    },
  ],
  studyViews: {
    'filter-design': { belowSettings: () => import('./OpenInDesigner.vue') },
    compensation: { belowResult: () => import('./FrontOverlay.vue') },
  },
} satisfies Feature;

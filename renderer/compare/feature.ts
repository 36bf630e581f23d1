import { Columns2 } from '@lucide/vue';
import { text } from '../../core/language/text.ts';
import type { Feature } from '../features/feature.ts';

export default {
  screens: [
    {
      id: 'compare',
      title: text('Compare', 'Comparar'),
      icon: Columns2,
      order: 80,
      manualPage: 'workbench#variants-and-comparison',
      view: () => import('./CompareScreen.vue'),
    },
  ],
} satisfies Feature;

import { ChartColumn } from '@lucide/vue';
import { text } from '../../core/language/text.ts';
import type { Feature } from '../features/feature.ts';

export default {
  screens: [
    {
      id: 'results',
      title: text('Results', 'Resultados'),
      icon: ChartColumn,
      order: 30,
      manualPage: 'workbench#results',
      view: () => import('./ResultsScreen.vue'),
    },
  ],
} satisfies Feature;

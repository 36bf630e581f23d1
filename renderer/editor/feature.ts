import { Network, Table2 } from '@lucide/vue';
import { text } from '../../core/language/text.ts';
import type { Feature } from '../features/feature.ts';

export default {
  screens: [
    {
      id: 'diagram',
      title: text('Diagram', 'Diagrama'),
      icon: Network,
      order: 10,
      manualPage: 'editing',
      view: () => import('./diagram/DiagramScreen.vue'),
    },
    {
      id: 'tables',
      title: text('Tables', 'Tabelas'),
      icon: Table2,
      order: 20,
      manualPage: 'editing#tables',
      view: () => import('./tables/TablesScreen.vue'),
      reveals: true,
    },
  ],
} satisfies Feature;

import { FlaskConical } from '@lucide/vue';
import { text } from '../../core/language/text.ts';
import type { Feature } from '../features/feature.ts';

export default {
  screens: [
    {
      id: 'studies',
      title: text('Studies', 'Estudos'),
      icon: FlaskConical,
      order: 50,
      manualPage: 'studies',
      view: () => import('./StudiesScreen.vue'),
    },
  ],
} satisfies Feature;

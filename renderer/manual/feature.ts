import { BookOpen } from '@lucide/vue';
import { text } from '../../core/language/text.ts';
import type { Feature } from '../features/feature.ts';

export default {
  screens: [
    {
      id: 'manual',
      title: text('Manual', 'Manual'),
      icon: BookOpen,
      order: 100,
      view: () => import('./ManualScreen.vue'),
      hidden: true,
      standalone: true,
    },
  ],
} satisfies Feature;

import { GitBranch } from '@lucide/vue';
import { text } from '../../core/language/text.ts';
import type { Feature } from '../features/feature.ts';

export default {
  screens: [
    {
      id: 'variants',
      title: text('Variants', 'Variantes'),
      icon: GitBranch,
      order: 70,
      manualPage: 'workbench#variants-and-comparison',
      view: () => import('./VariantsScreen.vue'),
    },
  ],
} satisfies Feature;

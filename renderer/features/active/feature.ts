import { WandSparkles } from '@lucide/vue';
import { text } from '../../../core/language/text.ts';
import { useNavigation } from '../../stores/navigation.ts';
import type { Feature } from '../feature.ts';

export default {
  screens: [
    {
      id: 'remedies',
      title: text('Fix', 'Corrigir'),
      icon: WandSparkles,
      order: 55,
      manualPage: 'fix-this-network',
      view: () => import('./FixScreen.vue'),
    },
  ],
  studyViews: {
    remedy: {
      settings: () => import('./RemedySettings.vue'),
      result: () => import('./RemedyResult.vue'),
    },
  },
  verdictActions: [
    {
      label: text('Fix this network', 'Corrigir esta rede'),
      icon: WandSparkles,
      primary: true,
      run: () => useNavigation().go('remedies', 'search'),
    },
  ],
} satisfies Feature;

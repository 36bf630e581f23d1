import { Gauge } from '@lucide/vue';
import type { ChosenFile } from '../../../core/api/files.ts';
import { text } from '../../../core/language/text.ts';
import { useNavigation } from '../../stores/navigation.ts';
import type { Feature } from '../feature.ts';

async function addDropped(files: ChosenFile[]): Promise<void> {
  useNavigation().go('meters');
  await (await import('./importing.ts')).useImporting().choose(files);
}

export default {
  screens: [
    {
      id: 'meters',
      title: text('Meters', 'Medições'),
      icon: Gauge,
      order: 40,
      manualPage: 'measurements',
      view: () => import('./MetersScreen.vue'),
    },
  ],
  studyViews: { estimation: { settings: () => import('./EstimationSettings.vue') } },
  dropActions: [
    { label: text('Add as measurements', 'Adicionar como medições'), icon: Gauge, run: addDropped },
  ],
} satisfies Feature;

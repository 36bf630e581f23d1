import { FileText } from '@lucide/vue';
import { text } from '../../core/language/text.ts';
import type { Feature } from '../features/feature.ts';

export default {
  screens: [
    {
      id: 'report',
      title: text('Report', 'Relatório'),
      icon: FileText,
      order: 90,
      manualPage: 'workbench#the-report',
      view: () => import('./ReportScreen.vue'),
    },
  ],
} satisfies Feature;

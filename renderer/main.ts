import '@fontsource-variable/inter/wght.css';
import './design/base.css';
import './design/controls.css';
import './schema-checks.ts';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import WorkbenchWindow from './shell/WorkbenchWindow.vue';
import { useNotices } from './stores/notices.ts';

const app = createApp(WorkbenchWindow).use(createPinia());
app.config.errorHandler = (error) => useNotices().fail(error);
app.mount('#workbench');

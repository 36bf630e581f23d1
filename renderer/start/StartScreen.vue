<script setup lang="ts">
import { Compass, FileInput, FilePlus2, FolderOpen } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, onMounted, shallowRef } from 'vue';
import type { ExampleSummary } from '../../core/api/app.ts';
import { api } from '../api.ts';
import OptionCard from '../design/OptionCard.vue';
import { say, t } from '../language.ts';
import { runCommand } from '../stores/commands.ts';
import { useFiles } from '../stores/files.ts';
import { attempt } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import RecentProjects from './RecentProjects.vue';

const files = useFiles();
const preferences = usePreferences();
const examples = shallowRef<ExampleSummary[]>([]);
const extensions = computed(() =>
  (preferences.info?.importFormats ?? []).map((format) => `.${format.extensions[0]}`).join(', '),
);

onMounted(async () => (examples.value = (await attempt(api.call('example/list', {}))) ?? []));
</script>

<template>
  <div class="start">
    <div class="columns">
      <section class="stack">
        <div>
          <h1>Sintonia</h1>
          <p class="muted">
            {{ t('Harmonic studies of power networks', 'Estudos harmônicos de redes elétricas') }}
            · {{ preferences.info?.version }}
          </p>
        </div>
        <OptionCard
          :icon="FilePlus2"
          :title="t('New project', 'Novo projeto')"
          :detail="
            t('Draw a network, or paste it from a spreadsheet', 'Desenhe uma rede ou cole-a de uma planilha')
          "
          @click="runCommand('new')"
        />
        <OptionCard
          :icon="FolderOpen"
          :title="t('Open a project', 'Abrir um projeto')"
          :detail="t('Or drop any file on this window', 'Ou solte qualquer arquivo nesta janela')"
          @click="runCommand('open')"
        />
        <OptionCard
          :icon="FileInput"
          :title="t('Import a network', 'Importar uma rede')"
          :detail="extensions"
          @click="runCommand('import')"
        />
        <RecentProjects />
      </section>
      <section class="stack" :aria-label="t('Examples', 'Exemplos')">
        <div class="tour row">
          <Compass :size="26" :stroke-width="1.5" />
          <div class="grow">
            <h2>{{ t('See a whole job in five minutes', 'Veja um trabalho completo em cinco minutos') }}</h2>
            <p class="muted">
              {{
                t(
                  'From an industrial plant that breaks the standard to a report with the remedy.',
                  'De uma planta industrial que viola a norma até o relatório com a solução.',
                )
              }}
            </p>
          </div>
          <NButton type="primary" @click="runCommand('tour')">{{
            t('Take the tour', 'Fazer a visita')
          }}</NButton>
        </div>
        <h2 class="eyebrow">{{ t('Examples', 'Exemplos') }}</h2>
        <div class="examples">
          <OptionCard
            v-for="example in examples"
            :key="example.id"
            :data-example="example.id"
            :title="say(example.title)"
            :detail="say(example.description)"
            @click="files.openExample(example.id)"
          />
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.start {
  height: 100%;
  overflow-y: auto;
}

.columns {
  display: grid;
  max-width: 1200px;
  margin: 0 auto;
  padding: clamp(24px, 5vh, 80px) 32px 32px;
  gap: 40px;
  grid-template-columns: 360px minmax(0, 1fr);
}

.stack {
  gap: 8px;
}

h1 {
  font-size: 28px;
  letter-spacing: -0.02em;
  line-height: 1.2;
}

h1 + p {
  margin-bottom: 14px;
}

.tour {
  margin-bottom: 10px;
  padding: 14px 16px;
  border: 1px solid color-mix(in srgb, var(--accent) 30%, var(--surface));
  border-radius: var(--radius);
  background: var(--accent-soft);
  gap: 14px;
}

.tour svg {
  color: var(--accent);
}

.examples {
  display: grid;
  gap: 8px;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
}
</style>

<script setup lang="ts">
import { Copy, Play, Square, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, nextTick, ref, watch, watchPostEffect } from 'vue';
import { innerSchema } from '../../core/case/schema-walk.ts';
import { studySettingsSchema } from '../../core/studies/settings.ts';
import { studies } from '../../core/studies/studies.ts';
import FoldingPanel from '../design/FoldingPanel.vue';
import IconButton from '../design/IconButton.vue';
import { studyViews } from '../features/features.ts';
import SchemaForm from '../forms/SchemaForm.vue';
import { say, t } from '../language.ts';
import { followEdits, isQuick } from '../results/follow-edits.ts';
import StudyOutcome from '../results/StudyOutcome.vue';
import { shortcutLabel } from '../shell/shortcuts.ts';
import { useCommand } from '../stores/commands.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { summaryOf } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant, type DraftStudy } from '../stores/variant.ts';
import { deleteStudy, duplicateStudy } from './study-edits.ts';
import { studyName } from './study-name.ts';

const { study } = defineProps<{ study: DraftStudy }>();
const emit = defineEmits<{ duplicated: [studyId: string | undefined] }>();
const variant = useVariant();
const project = useProject();
const navigation = useNavigation();
const runs = useRuns();

const about = computed(() => studies.find(({ kind }) => kind === study.kind));
const name = computed(() => studyName(study));
const running = computed(() => runs.running(study.id));
const blocked = computed(() => variant.faultsBlocking(study.id).length > 0);
const settingsView = computed(() => studyViews(study.kind, 'settings').at(0));

const isFresh = (): boolean => summaryOf(project.current, study.id) === undefined && !running.value;
const settingsOpen = ref(isFresh() || blocked.value || isQuick(study.kind));
if (isQuick(study.kind)) followEdits(() => study.id);
watch(blocked, (now) => (settingsOpen.value ||= now));

/** The screen has opened the study that a fault points at. This goes on to the box that holds the fault. */
watchPostEffect(() => {
  const [list, index = study.index] = navigation.revealed?.path ?? [];
  if (list !== 'studies' || index !== study.index) return;
  navigation.revealed = undefined;
  settingsOpen.value = true;
  void nextTick(() => document.querySelector<HTMLElement>('main [aria-invalid=true]')?.focus());
});

async function run(): Promise<void> {
  await variant.settled();
  if (blocked.value) return;
  settingsOpen.value &&= isQuick(study.kind);
  await runs.run(study.id);
}
useCommand('run', run);
</script>

<template>
  <header class="row">
    <div class="grow">
      <h2 class="ellipsis">
        {{ name.title }} <span v-if="name.detail" class="muted">· {{ name.detail }}</span>
      </h2>
      <p v-if="about" class="muted">{{ say(about.purpose) }}</p>
    </div>
    <IconButton
      :icon="Copy"
      :label="t('Duplicate this study', 'Duplicar este estudo')"
      @click="async () => emit('duplicated', await duplicateStudy(study))"
    />
    <IconButton
      :icon="Trash2"
      :label="t('Delete this study', 'Excluir este estudo')"
      @click="deleteStudy(study)"
    />
    <NButton v-if="running" @click="running.cancel()">
      <template #icon><Square /></template>
      {{ t('Stop', 'Parar') }}
    </NButton>
    <NButton v-else type="primary" :disabled="blocked" :title="shortcutLabel('run')" @click="run">
      <template #icon><Play /></template>
      {{ t('Run', 'Executar') }}
    </NButton>
  </header>
  <FoldingPanel v-if="about" v-model:open="settingsOpen" :title="t('Settings', 'Parâmetros')">
    <component :is="settingsView" v-if="settingsView" :study-id="study.id" :index="study.index" />
    <SchemaForm
      v-else
      :schema="innerSchema(studySettingsSchema, study.settings)"
      :value="study.settings"
      :path="['studies', study.index]"
      :draft="variant.draft"
      :faults="variant.faults"
      :omit="['kind']"
      @edit="variant.edit"
    />
    <component
      :is="view"
      v-for="(view, place) in studyViews(study.kind, 'belowSettings')"
      :key="place"
      :study-id="study.id"
      :index="study.index"
    />
  </FoldingPanel>
  <StudyOutcome :study-id="study.id">
    <div v-if="about" class="method muted">
      <h3>
        {{
          t(
            'Not run yet. Check the settings, then press Run.',
            'Ainda não executado. Confira os parâmetros e clique em Executar.',
          )
        }}
      </h3>
      <p>{{ say(about.method) }}</p>
    </div>
  </StudyOutcome>
</template>

<style scoped>
h2 .muted {
  font-weight: 400;
}

.method {
  max-width: 820px;
}
</style>

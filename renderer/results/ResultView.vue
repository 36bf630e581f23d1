<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { StudyRun } from '../../core/api/study.ts';
import { presentStudy } from '../../core/studies/studies.ts';
import SectionList from '../blocks/SectionList.vue';
import { studyViews, verdictActions } from '../features/features.ts';
import { say } from '../language.ts';

/** A result as its study presents it, with whatever the features put in its place or around it. */
const { run, live = false } = defineProps<{ run: StudyRun; live?: boolean }>();
const kind = computed(() => run.settings.kind);
const sections = computed(() => presentStudy(run.result, run.source, run.settings));
const replacement = computed(() => studyViews(kind.value, 'result').at(0));
const fixable = computed(() => kind.value === 'harmonics' && run.result.compliant === false);
</script>

<template>
  <div class="stack" data-testid="result">
    <component
      :is="view"
      v-for="(view, index) in studyViews(kind, 'aboveResult')"
      :key="index"
      :run="run"
      :live="live"
    />
    <template v-if="replacement">
      <component :is="replacement" :run="run" :live="live" />
      <slot name="notes" />
    </template>
    <SectionList v-else :sections="sections">
      <template v-if="fixable" #verdict>
        <NButton
          v-for="action in verdictActions"
          :key="action.label.en"
          :type="action.primary ? 'primary' : 'default'"
          @click="action.run()"
        >
          <template #icon><component :is="action.icon" /></template>
          {{ say(action.label) }}
        </NButton>
      </template>
      <template #notes><slot name="notes" /></template>
    </SectionList>
    <component
      :is="view"
      v-for="(view, index) in studyViews(kind, 'belowResult')"
      :key="index"
      :run="run"
      :live="live"
    />
  </div>
</template>

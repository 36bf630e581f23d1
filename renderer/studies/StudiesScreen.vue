<script setup lang="ts">
import { Check, Plus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { storeToRefs } from 'pinia';
import { computed, ref, watch } from 'vue';
import BusySpinner from '../design/BusySpinner.vue';
import ModalDialog from '../design/ModalDialog.vue';
import ScreenPage from '../design/ScreenPage.vue';
import SideList from '../design/SideList.vue';
import ToneIcon from '../design/ToneIcon.vue';
import { say, t } from '../language.ts';
import NoNetwork from '../results/NoNetwork.vue';
import { standingOf } from '../results/standing.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { summaryOf } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';
import { addStudy } from './study-edits.ts';
import { studyName } from './study-name.ts';
import StudyActions from './StudyActions.vue';
import StudyKinds from './StudyKinds.vue';
import StudyPage from './StudyPage.vue';

const variant = useVariant();
const project = useProject();
const navigation = useNavigation();
const runs = useRuns();
const adding = ref(false);
const suggesting = ref(false);

const { studyPosition: position } = storeToRefs(navigation);
const study = computed(() => variant.studies.at(Math.min(position.value, variant.studies.length - 1)));

const items = computed(() =>
  variant.studies.map((listed) => ({ id: String(listed.index), ...studyName(listed) })),
);

function markOf(index: string) {
  const { id } = variant.studies.find((candidate) => String(candidate.index) === index) ?? {};
  return { running: runs.running(id) !== undefined, ...standingOf(summaryOf(project.current, id)) };
}

function show(studyId: string | undefined): void {
  position.value = variant.studies.find(({ id }) => id === studyId)?.index ?? position.value;
}

async function add(kind: string): Promise<void> {
  adding.value = false;
  suggesting.value = true;
  show(await addStudy(kind));
  suggesting.value = false;
}

watch(
  () => navigation.subject,
  (subject) => {
    if (subject === undefined || navigation.screenId !== 'studies') return;
    navigation.subject = undefined;
    if (subject.startsWith('add:')) void add(subject.slice('add:'.length));
    else show(subject);
  },
  { immediate: true },
);

watch(
  () => navigation.revealed,
  (place) => {
    if (place?.path?.[0] !== 'studies') return;
    position.value = Number(place.path[1] ?? 0);
  },
  { immediate: true },
);
</script>

<template>
  <ScreenPage :title="t('Studies', 'Estudos')" style="--side-width: 228px">
    <template v-if="study && !suggesting" #actions><StudyActions :study="study" /></template>
    <template v-if="study" #side>
      <div class="adding">
        <NButton block data-tour="add-study" @click="adding = true">
          <template #icon><Plus /></template>
          {{ t('Add a study', 'Adicionar estudo') }}
        </NButton>
      </div>
      <SideList
        :label="t('Studies', 'Estudos')"
        :items="items"
        :model-value="String(study.index)"
        @update:model-value="position = Number($event)"
      >
        <template #mark="{ id }">
          <BusySpinner v-if="markOf(id).running" />
          <span v-else-if="markOf(id).tone" class="row" :title="say(markOf(id).label)">
            <Check v-if="markOf(id).tone === 'neutral'" :size="15" class="muted" />
            <ToneIcon v-else :tone="markOf(id).tone ?? 'neutral'" :size="15" />
          </span>
        </template>
      </SideList>
    </template>
    <BusySpinner v-if="suggesting" class="waiting" :size="28" />
    <StudyPage v-else-if="study" :key="`${variant.id} ${study.index} ${study.kind}`" :study="study" />
    <NoNetwork v-else-if="variant.busCount === 0" />
    <template v-else>
      <h2>{{ t('What do you want to find out?', 'O que você quer descobrir?') }}</h2>
      <StudyKinds @pick="add" />
    </template>
    <ModalDialog
      v-if="adding"
      :title="t('Add a study', 'Adicionar estudo')"
      :width="1020"
      @close="adding = false"
    >
      <StudyKinds @pick="add" />
      <template #actions>
        <NButton @click="adding = false">{{ t('Cancel', 'Cancelar') }}</NButton>
      </template>
    </ModalDialog>
  </ScreenPage>
</template>

<style scoped>
.waiting {
  margin: auto;
}

.adding {
  padding: 10px 8px 0;
}
</style>

<script setup lang="ts">
import { computed, watch } from 'vue';
import BusySpinner from '../design/BusySpinner.vue';
import NoticeBar from '../design/NoticeBar.vue';
import { componentOf, screens } from '../features/features.ts';
import { t } from '../language.ts';
import StartScreen from '../start/StartScreen.vue';
import { runCommand } from '../stores/commands.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { useVariant } from '../stores/variant.ts';
import NavigationRail from './NavigationRail.vue';

const project = useProject();
const variant = useVariant();
const navigation = useNavigation();

const screen = computed(() => screens.find(({ id }) => id === navigation.screenId) ?? screens[0]);

watch(
  () => navigation.revealed,
  (place) => {
    if (!place) return;
    const able = screens.filter(({ reveals }) => reveals);
    if (place.path?.[0] === 'studies') navigation.go('studies');
    else if (able.length > 0 && !able.includes(screen.value)) navigation.go(able[0].id);
  },
  { flush: 'sync' },
);
</script>

<template>
  <NoticeBar v-if="!project.connected" class="banner" tone="bad">
    {{
      t(
        'The connection to Sintonia was lost. Every confirmed edit is saved. If it does not come back, start Sintonia again.',
        'A conexão com o Sintonia foi perdida. Todas as edições confirmadas estão salvas. Se ela não voltar, inicie o Sintonia novamente.',
      )
    }}
  </NoticeBar>
  <NoticeBar v-else-if="project.summary?.readOnly" class="banner" tone="caution">
    {{ t('This project’s file is read-only.', 'O arquivo deste projeto é somente leitura.') }}
    <button type="button" class="link" @click="runCommand('saveAs')">
      {{ t('Save a copy to work on it', 'Salve uma cópia para trabalhar nele') }}
    </button>
  </NoticeBar>
  <div class="outlet">
    <NavigationRail v-if="project.summary" :current-id="screen.id" />
    <main class="grow">
      <component :is="componentOf(screen.view)" v-if="screen.standalone" />
      <StartScreen v-else-if="!project.summary" />
      <component :is="componentOf(screen.view)" v-else-if="variant.id" :key="project.summary.id" />
      <BusySpinner v-else class="waiting" :size="28" />
    </main>
  </div>
</template>

<style scoped>
.outlet {
  display: flex;
  min-height: 0;
  flex: 1;
}

main {
  position: relative;
}

.banner {
  border-width: 0 0 1px;
  border-radius: 0;
}

.waiting {
  position: absolute;
  top: 45%;
  left: 50%;
}
</style>

<script setup lang="ts">
import { ChartColumn, Play, Settings } from '@lucide/vue';
import { NButton } from 'naive-ui';
import EmptyState from '../design/EmptyState.vue';
import IconButton from '../design/IconButton.vue';
import ScreenPage from '../design/ScreenPage.vue';
import { t } from '../language.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';
import NoNetwork from './NoNetwork.vue';
import StandardPicker from './StandardPicker.vue';
import StudyOutcome from './StudyOutcome.vue';

const variant = useVariant();
const runs = useRuns();
const navigation = useNavigation();
</script>

<template>
  <ScreenPage :title="t('Results', 'Resultados')">
    <template v-if="variant.busCount > 0" #actions>
      <StandardPicker />
      <IconButton
        :icon="Settings"
        :label="t('Scenarios and point of common coupling', 'Cenários e ponto de acoplamento comum')"
        @click="navigation.go('studies', variant.harmonicStudy?.id ?? 'add:harmonics')"
      />
      <IconButton :icon="Play" :label="t('Run again', 'Executar de novo')" @click="runs.run()" />
    </template>
    <NoNetwork v-if="variant.busCount === 0" />
    <StudyOutcome v-else>
      <EmptyState
        v-if="runs.failure()?.kind === 'cancelled'"
        :icon="ChartColumn"
        :title="t('The study was cancelled', 'O estudo foi cancelado')"
      >
        <NButton type="primary" @click="runs.run()">{{ t('Run it', 'Executar') }}</NButton>
      </EmptyState>
    </StudyOutcome>
  </ScreenPage>
</template>

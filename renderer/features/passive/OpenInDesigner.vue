<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useVariant } from '../../stores/variant.ts';

defineProps<{ studyId: string; index: number }>();
const navigation = useNavigation();
const variant = useVariant();
</script>

<template>
  <div class="row">
    <NButton
      :disabled="variant.faultsBlocking(studyId).length > 0"
      @click="navigation.go('designer', studyId)"
    >
      <template #icon><SlidersHorizontal /></template>
      {{ t('Adjust it in the designer', 'Ajustar no projeto de filtro') }}
    </NButton>
  </div>
</template>

<script setup lang="ts">
import { Columns2, Copy, FileInput } from '@lucide/vue';
import { NButton } from 'naive-ui';
import ScreenPage from '../design/ScreenPage.vue';
import { t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import VariantCard from './VariantCard.vue';

const project = useProject();
const files = useFiles();
const navigation = useNavigation();
</script>

<template>
  <ScreenPage
    :title="t('Variants', 'Variantes')"
    :subtitle="
      t(
        'Each is a whole network, with its own studies and results',
        'Cada uma é uma rede completa, com seus estudos e resultados',
      )
    "
  >
    <template #actions>
      <NButton @click="files.importNetwork()">
        <template #icon><FileInput /></template>
        {{ t('Import as a variant…', 'Importar como variante…') }}
      </NButton>
      <NButton :disabled="project.variants.length < 2" @click="navigation.go('compare')">
        <template #icon><Columns2 /></template>
        {{ t('Compare', 'Comparar') }}
      </NButton>
      <NButton
        type="primary"
        @click="project.duplicate().then(() => navigation.go('variants', project.current?.id))"
      >
        <template #icon><Copy /></template>
        {{ t('Duplicate the current one', 'Duplicar a atual') }}
      </NButton>
    </template>
    <VariantCard v-for="variant in project.variants" :key="variant.id" :variant="variant" />
    <p v-if="project.variants.length === 1" class="muted">
      {{
        t(
          'To try a change without losing the network as it is, duplicate it, edit the copy, then compare the two.',
          'Para testar uma mudança sem perder a rede como está, duplique-a, edite a cópia e depois compare as duas.',
        )
      }}
    </p>
  </ScreenPage>
</template>

<script setup lang="ts">
import { Network } from '@lucide/vue';
import { NButton } from 'naive-ui';
import EmptyState from '../design/EmptyState.vue';
import { t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { useNavigation } from '../stores/navigation.ts';

const navigation = useNavigation();
const files = useFiles();
</script>

<template>
  <EmptyState
    :icon="Network"
    :title="t('There is no network yet', 'Ainda não há uma rede')"
    :hint="
      t(
        'Start with a bus, a source and a load. Results appear as soon as the network can be solved.',
        'Comece com uma barra, uma fonte e uma carga. Os resultados aparecem assim que a rede puder ser resolvida.',
      )
    "
  >
    <NButton type="primary" @click="navigation.go('diagram')">{{ t('Draw it', 'Desenhar') }}</NButton>
    <NButton @click="navigation.go('tables')">{{
      t('Paste it into the tables', 'Colar nas tabelas')
    }}</NButton>
    <NButton @click="files.importNetwork()">{{ t('Import a file…', 'Importar um arquivo…') }}</NButton>
  </EmptyState>
</template>

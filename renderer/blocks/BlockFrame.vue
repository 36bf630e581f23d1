<script setup lang="ts">
import { Download } from '@lucide/vue';
import type { Words } from '../../core/language/text.ts';
import IconButton from '../design/IconButton.vue';
import type { MenuItem } from '../design/menu-item.ts';
import MenuButton from '../design/MenuButton.vue';
import { say, t } from '../language.ts';

/** The card around a table or a chart. */
defineProps<{ title: Words; caption?: Words; exports: MenuItem[] }>();
</script>

<template>
  <figure class="panel" :aria-label="say(title)">
    <header class="row">
      <h3 class="grow">{{ say(title) }}</h3>
      <slot name="tools" />
      <MenuButton :items="exports" placement="bottom-end">
        <IconButton :icon="Download" :label="t('Export', 'Exportar')" />
      </MenuButton>
    </header>
    <slot />
    <figcaption v-if="caption" class="muted small">{{ say(caption) }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
  overflow: hidden;
}

header {
  min-height: 40px;
  padding: 4px 8px 4px 16px;
}

h3 {
  overflow-wrap: anywhere;
}

figcaption {
  padding: 8px 16px 10px;
}
</style>

<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, nextTick, useTemplateRef, watch } from 'vue';
import { findList, itemsOf } from '../../../core/editing/case-lists.ts';
import { sayNumber, t } from '../../language.ts';
import { useVariant } from '../../stores/variant.ts';
import { useEditing } from '../editing.ts';
import ItemInspector from './ItemInspector.vue';
import NetworkSummary from './NetworkSummary.vue';

/** The panel beside the diagram and the tables. Escape hands the focus back to them. */
defineProps<{ onDiagram?: boolean }>();
defineEmits<{ leave: [] }>();
const variant = useVariant();
const editing = useEditing();
const panel = useTemplateRef('panel');

const inspected = computed(() => {
  const place = editing.selected;
  const list = findList(place?.list);
  const item = place && itemsOf(variant.draft, place.list)[place.index];
  return place && list && item ? { list, item, index: place.index } : undefined;
});

watch(
  () => editing.focusRequests,
  async () => {
    await nextTick();
    const find = (selector: string) => panel.value?.querySelector<HTMLElement>(selector);
    (find('.control[aria-invalid="true"]') ?? find('[role="grid"]') ?? find('.control'))?.focus();
  },
);
</script>

<template>
  <aside ref="panel" :aria-label="t('Inspector', 'Inspetor')" @keydown.esc="$emit('leave')">
    <ItemInspector
      v-if="inspected"
      :key="`${inspected.list.key} ${inspected.index}`"
      v-bind="inspected"
      :on-diagram
    />
    <div v-else-if="editing.selection.length > 1" class="stack padded">
      <h2>{{ sayNumber(editing.selection.length) }} {{ t('items selected', 'itens selecionados') }}</h2>
      <p class="muted">
        {{
          t('Drag one of the buses to move them together.', 'Arraste uma das barras para movê-las juntas.')
        }}
      </p>
      <NButton @click="editing.remove(editing.selection)">{{ t('Delete them', 'Excluir todos') }}</NButton>
    </div>
    <NetworkSummary v-else :on-diagram />
  </aside>
</template>

<style scoped>
aside {
  --field-width: 120px;
  --prose-columns: 1 / -1;

  width: 320px;
  flex: none;
  overflow: hidden auto;
  border-left: 1px solid var(--line);
  background: var(--surface);
}
</style>

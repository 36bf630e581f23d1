<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, h } from 'vue';
import { ratingOf } from '../../../core/diagram/labels.ts';
import { idOf, tabledLists } from '../../../core/editing/case-lists.ts';
import { terminalsOf } from '../../../core/editing/new-element.ts';
import MenuButton from '../../design/MenuButton.vue';
import { language, say, t } from '../../language.ts';
import { useDiagram } from '../diagram/diagram.ts';
import { useEditing } from '../editing.ts';
import SymbolIcon from '../SymbolIcon.vue';

/** What stands on a bus, and a way to add to it without the mouse. */
const { bus } = defineProps<{ bus: number }>();
const diagram = useDiagram();
const editing = useEditing();
const MOST_LISTED = 100;

const connected = computed(() => {
  const { supplies = [], branches = [], shunts = [] } = diagram.layout.graph.buses[bus] ?? {};
  return [...supplies, ...branches, ...shunts].slice(0, MOST_LISTED);
});

const additions = computed(() =>
  tabledLists
    .filter((list) => terminalsOf(list) > 0)
    .sort((a, b) => terminalsOf(a) - terminalsOf(b))
    .map((list) => ({
      label: say(list.one) + (terminalsOf(list) === 2 ? t(' to a new bus', ' para uma nova barra') : ''),
      icon: () => h(SymbolIcon, { list: list.key, size: 20 }),
      run: () => diagram.addAt(list, bus),
    })),
);
</script>

<template>
  <section :aria-label="t('On this bus', 'Nesta barra')">
    <div class="row">
      <h4 class="grow">{{ t('On this bus', 'Nesta barra') }}</h4>
      <MenuButton :items="additions" placement="bottom-end">
        <NButton size="small"
          ><template #icon><Plus /></template>{{ t('Add', 'Adicionar') }}</NButton
        >
      </MenuButton>
    </div>
    <button
      v-for="one in connected"
      :key="`${one.list} ${one.index}`"
      type="button"
      class="plain row entry"
      @click="editing.select(one)"
    >
      <SymbolIcon :list="one.list" :item="one.item" :size="20" class="muted" />
      <span class="grow ellipsis">{{ idOf(one.item) }}</span>
      <span class="muted small numeric">{{ ratingOf(one, language) }}</span>
    </button>
  </section>
</template>

<style scoped>
section {
  display: grid;
  padding-top: 8px;
  border-top: 1px solid var(--line);
  gap: 2px;
}

.entry {
  margin: 0 -6px;
  padding: 3px 6px;
  border-radius: 6px;
}

.entry:hover {
  background: var(--hover);
}
</style>

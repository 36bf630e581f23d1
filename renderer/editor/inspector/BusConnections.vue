<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, h } from 'vue';
import { ratingOf } from '../../../core/diagram/labels.ts';
import { idOf, tabledLists } from '../../../core/editing/case-lists.ts';
import { terminalsOf } from '../../../core/editing/new-element.ts';
import MenuButton from '../../design/MenuButton.vue';
import { language, say, sayNumber, t } from '../../language.ts';
import { useDiagram } from '../diagram/diagram.ts';
import { useEditing } from '../editing.ts';
import SymbolIcon from '../SymbolIcon.vue';
import InspectorEntry from './InspectorEntry.vue';
import InspectorSection from './InspectorSection.vue';

/** What stands on a bus, and a way to add to it without the mouse. */
const { bus } = defineProps<{ bus: number }>();
const diagram = useDiagram();
const editing = useEditing();
const MOST_LISTED = 100;

const connected = computed(() => {
  const { supplies = [], branches = [], shunts = [] } = diagram.layout.graph.buses[bus] ?? {};
  return [...supplies, ...branches, ...shunts];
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
  <InspectorSection :title="t('On this bus', 'Nesta barra')">
    <template #beside>
      <MenuButton :items="additions" placement="bottom-end">
        <NButton size="small">
          <template #icon><Plus /></template>
          {{ t('Add', 'Adicionar') }}
        </NButton>
      </MenuButton>
    </template>
    <InspectorEntry
      v-for="one in connected.slice(0, MOST_LISTED)"
      :key="`${one.list} ${one.index}`"
      @click="editing.select(one)"
    >
      <SymbolIcon :list="one.list" :item="one.item" :size="20" class="muted" />
      <span class="grow ellipsis">{{ idOf(one.item) }}</span>
      <span class="muted small numeric">{{ ratingOf(one, language) }}</span>
    </InspectorEntry>
    <p v-if="connected.length > MOST_LISTED" class="muted small">
      + {{ sayNumber(connected.length - MOST_LISTED) }}
    </p>
  </InspectorSection>
</template>

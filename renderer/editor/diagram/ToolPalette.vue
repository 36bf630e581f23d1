<script setup lang="ts">
import { MousePointer2 } from '@lucide/vue';
import { tabledLists, type CaseList } from '../../../core/editing/case-lists.ts';
import { terminalsOf } from '../../../core/editing/new-element.ts';
import { say, t } from '../../language.ts';
import SymbolIcon from '../SymbolIcon.vue';
import { useDiagram } from './diagram.ts';

const emit = defineEmits<{ chosen: [] }>();
const diagram = useDiagram();
const rank = (list: CaseList): number => (list.key === 'buses' ? 3 : terminalsOf(list));
const tools = tabledLists.filter((list) => rank(list) > 0).sort((a, b) => rank(b) - rank(a));

function choose(list?: CaseList): void {
  diagram.tool = diagram.tool === list ? undefined : list;
  emit('chosen');
}
</script>

<template>
  <div
    class="palette"
    role="toolbar"
    aria-orientation="vertical"
    :aria-label="t('Add to the diagram', 'Adicionar ao diagrama')"
  >
    <button type="button" class="plain row" :aria-pressed="!diagram.tool" @click="choose()">
      <span class="arrow"><MousePointer2 :size="16" /></span>{{ t('Select', 'Selecionar') }}
    </button>
    <span class="eyebrow">{{ t('Add', 'Adicionar') }}</span>
    <button
      v-for="list in tools"
      :key="list.key"
      type="button"
      class="plain row"
      :aria-pressed="diagram.tool === list"
      @click="choose(list)"
    >
      <SymbolIcon :list="list.key" />{{ say(list.one) }}
    </button>
  </div>
</template>

<style scoped>
.palette {
  display: flex;
  flex: none;
  flex-direction: column;
  padding: 8px 6px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
  gap: 1px;
}

button {
  max-width: 140px;
  min-height: 32px;
  flex: none;
  padding: 0 8px 0 4px;
  border-radius: 6px;
  font-size: 12px;
  gap: 5px;
  line-height: 1.15;
}

button:hover {
  background: var(--hover);
}

button[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent);
}

.arrow {
  display: grid;
  width: 22px;
  place-items: center;
}

.eyebrow {
  padding: 8px 6px 2px;
}
</style>

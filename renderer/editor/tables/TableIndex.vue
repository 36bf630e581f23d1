<script setup lang="ts">
import { Scale, Settings2 } from '@lucide/vue';
import { computed } from 'vue';
import { isThreePhase, itemsOf, tabledLists } from '../../../core/editing/case-lists.ts';
import ToneIcon from '../../design/ToneIcon.vue';
import { say, sayNumber, t } from '../../language.ts';
import { useVariant } from '../../stores/variant.ts';
import SymbolIcon from '../SymbolIcon.vue';
import { pageOf } from './table-pages.ts';

defineProps<{ page: string }>();
defineEmits<{ open: [page: string] }>();
const variant = useVariant();

const faulty = computed(() => new Set(variant.faults.flatMap(({ path }) => (path ? pageOf(path) : []))));
const entries = computed(() => [
  ...tabledLists
    .filter(
      ({ key, threePhase }) =>
        !threePhase || isThreePhase(variant.draft) || itemsOf(variant.draft, key).length > 0,
    )
    .map(({ key, many }) => ({
      key,
      title: say(many),
      count: itemsOf(variant.draft, key).length,
      icon: undefined,
    })),
  { key: 'limits', title: t('Limits', 'Limites'), count: 0, icon: Scale },
  { key: 'case', title: t('Case settings', 'Ajustes do caso'), count: 0, icon: Settings2 },
]);
</script>

<template>
  <nav :aria-label="t('Tables', 'Tabelas')">
    <button
      v-for="{ key, title, count, icon } in entries"
      :key
      type="button"
      class="plain row"
      :class="{ apart: key === 'scenarios' }"
      :aria-current="key === page || undefined"
      @click="$emit('open', key)"
    >
      <span class="icon"
        ><component :is="icon" v-if="icon" :size="15" /><SymbolIcon v-else :list="key" :size="20"
      /></span>
      <span class="grow ellipsis" :title>{{ title }}</span>
      <ToneIcon v-if="faulty.has(key)" tone="bad" :size="14" />
      <span v-if="count > 0" class="muted small numeric">{{ sayNumber(count) }}</span>
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: grid;
  padding: 8px 6px;
  gap: 1px;
}

button {
  height: 28px;
  padding: 0 8px 0 4px;
  border-radius: 6px;
  gap: 6px;
}

button:hover {
  background: var(--hover);
}

button[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 500;
}

.apart {
  margin-top: 12px;
}

.icon {
  display: grid;
  width: 20px;
  flex: none;
  opacity: 0.8;
  place-items: center;
}
</style>

<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isRecord, type Path } from '../../../core/case/schema-walk.ts';
import { findList, idOf, itemsOf, tabledLists } from '../../../core/editing/case-lists.ts';
import { fieldsWithin } from '../../../core/editing/fields.ts';
import { text } from '../../../core/language/text.ts';
import IconButton from '../../design/IconButton.vue';
import { faultsWithin, sayCause } from '../../forms/form-context.ts';
import SuggestInput from '../../forms/SuggestInput.vue';
import { bestMatches } from '../../forms/suggestions.ts';
import { say, t } from '../../language.ts';
import { useVariant } from '../../stores/variant.ts';
import SymbolIcon from '../SymbolIcon.vue';
import InspectorSection from './InspectorSection.vue';

/** The elements that one scenario switches off, chosen by name from the whole network. */
const { entries, path } = defineProps<{ entries: unknown; path: Path }>();
const variant = useVariant();
const typed = ref('');
const label = text('Out of service in this scenario', 'Fora de serviço neste cenário');

const chosen = computed(() =>
  (Array.isArray(entries) ? entries : [])
    .filter(isRecord)
    .map((entry) => ({ list: String(entry.list), id: idOf(entry) })),
);
const switchable = computed(() =>
  tabledLists
    .filter(({ item }) => fieldsWithin(item).some(({ key }) => key === 'inService'))
    .reverse()
    .flatMap(({ key, one }) =>
      itemsOf(variant.draft, key).map((item) => ({ text: idOf(item), detail: say(one), list: key })),
    )
    .filter((one) => !chosen.value.some(({ list, id }) => list === one.list && id === one.text)),
);
let offered: typeof switchable.value = [];
const suggest = (content: string) => (offered = bestMatches(switchable.value, content));

function change(value: typeof chosen.value): void {
  typed.value = '';
  void variant.edit([{ op: 'set', path, value: value.length > 0 ? value : undefined }], label);
}
</script>

<template>
  <InspectorSection :title="say(label)">
    <div v-for="({ list, id }, index) in chosen" :key="index" class="row">
      <SymbolIcon :list :size="20" class="muted" />
      <span class="grow ellipsis">{{ id }}</span>
      <span class="muted small">{{ say(findList(list)?.one ?? list) }}</span>
      <IconButton
        :icon="X"
        :label="`${t('Remove', 'Remover')} ${id}`"
        @click="change(chosen.toSpliced(index, 1))"
      />
    </div>
    <SuggestInput
      v-model="typed"
      eager
      :suggest
      :aria-label="say(label)"
      :placeholder="t('Add an element…', 'Adicionar um elemento…')"
      @pick="(_, index) => change([...chosen, { list: offered[index].list, id: offered[index].text }])"
    />
    <p v-for="(fault, index) in faultsWithin(variant.faults, path)" :key="index" class="cause">
      {{ sayCause(fault) }}
    </p>
  </InspectorSection>
</template>

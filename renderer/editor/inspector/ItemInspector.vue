<script setup lang="ts">
import { Copy, Library, Network, Table2, Trash2 } from '@lucide/vue';
import { computed, defineAsyncComponent, ref } from 'vue';
import { schemaAt } from '../../../core/case/schema-walk.ts';
import { caseSchema } from '../../../core/case/schema.ts';
import { idOf, type CaseList, type Item } from '../../../core/editing/case-lists.ts';
import { fieldsWithin } from '../../../core/editing/fields.ts';
import { duplicateItem, terminalsOf } from '../../../core/editing/new-element.ts';
import IconButton from '../../design/IconButton.vue';
import SchemaForm from '../../forms/SchemaForm.vue';
import { language, say, t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useVariant } from '../../stores/variant.ts';
import { useEditing } from '../editing.ts';
import SymbolIcon from '../SymbolIcon.vue';
import BusConnections from './BusConnections.vue';
import ElementFlow from './ElementFlow.vue';
import OutOfServiceList from './OutOfServiceList.vue';

const { list, item, index } = defineProps<{
  list: CaseList;
  item: Item;
  index: number;
  onDiagram?: boolean;
}>();
const SpectrumLibrary = defineAsyncComponent(() => import('../SpectrumLibrary.vue'));
const SpectrumPreview = defineAsyncComponent(() => import('../SpectrumPreview.vue'));
const variant = useVariant();
const editing = useEditing();
const navigation = useNavigation();
const choosingSpectrum = ref(false);

const path = computed(() => [list.key, index]);
const schema = computed(() => schemaAt(caseSchema, variant.draft, path.value));
const spectrumField = computed(() =>
  fieldsWithin(list.item, item).find(({ refersTo }) => refersTo === 'spectra'),
);
const isDrawn = computed(() => list.key === 'buses' || terminalsOf(list) > 0);
/** Positions are set by dragging, and what a scenario switches off has an editor of its own. */
const omitted = computed(() => ({ buses: ['x', 'y'], scenarios: ['outOfService'] })[list.key]);

function duplicate(): void {
  void editing.add((draft) => duplicateItem(draft, list, index, language.value), list.one);
}

function showInTable(): void {
  navigation.reveal({ path: path.value });
}
</script>

<template>
  <header class="row">
    <SymbolIcon :list="list.key" :item :size="28" />
    <div class="grow">
      <div class="eyebrow">{{ say(list.one) }}</div>
      <h2 class="ellipsis" :title="idOf(item)">{{ idOf(item) }}</h2>
    </div>
    <IconButton
      v-if="onDiagram"
      :icon="Table2"
      :label="t('Show in its table', 'Mostrar na tabela')"
      @click="showInTable"
    />
    <IconButton
      v-else-if="isDrawn"
      :icon="Network"
      :label="t('Show on the diagram', 'Mostrar no diagrama')"
      @click="navigation.go('diagram')"
    />
    <IconButton :icon="Copy" :label="t('Duplicate', 'Duplicar')" @click="duplicate" />
    <IconButton
      :icon="Trash2"
      :label="t('Delete', 'Excluir')"
      @click="editing.remove([{ list: list.key, index }])"
    />
  </header>
  <div class="stack body">
    <SpectrumPreview v-if="list.key === 'spectra'" :harmonics="item.harmonics" :height="150" />
    <SchemaForm
      v-if="schema"
      :schema
      :value="item"
      :path
      :draft="variant.draft"
      :faults="variant.faults"
      :omit="omitted"
      @edit="editing.edit"
    />
    <button v-if="spectrumField" type="button" class="link row small" @click="choosingSpectrum = true">
      <Library :size="14" />{{ t('Use a typical spectrum…', 'Usar um espectro típico…') }}
    </button>
    <OutOfServiceList
      v-if="list.key === 'scenarios'"
      :entries="item.outOfService"
      :path="[...path, 'outOfService']"
    />
    <BusConnections v-if="list.key === 'buses' && onDiagram" :bus="index" />
    <ElementFlow v-else :id="idOf(item)" :list="list.key" />
  </div>
  <SpectrumLibrary
    v-if="choosingSpectrum && spectrumField"
    :assign-to="[...path, spectrumField.key]"
    @close="choosingSpectrum = false"
  />
</template>

<style scoped>
header {
  position: sticky;
  z-index: 4;
  top: 0;
  padding: 8px 8px 8px 12px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
  gap: 0;
}

header .grow {
  margin-left: 8px;
  line-height: 1.25;
}

.body {
  padding: 12px 14px 40px;
}

.link {
  align-self: flex-start;
  gap: 4px;
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import { findList, itemsOf, tabledLists } from '../../../core/editing/case-lists.ts';
import { placeInLabels } from '../../../core/editing/fault-words.ts';
import type { Fault } from '../../../core/language/faults.ts';
import ToneIcon from '../../design/ToneIcon.vue';
import { sayCause } from '../../forms/form-context.ts';
import { say, sayNumber, t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVariant } from '../../stores/variant.ts';
import { useEditing } from '../editing.ts';
import SymbolIcon from '../SymbolIcon.vue';
import InspectorEntry from './InspectorEntry.vue';

/** What the inspector shows with nothing selected: what is left to mend, and what the network holds. */
const { onDiagram } = defineProps<{ onDiagram?: boolean }>();
const variant = useVariant();
const editing = useEditing();
const navigation = useNavigation();
const runs = useRuns();
const MOST_FAULTS = 30;

const faults = computed(() =>
  variant.busCount === 0 ? [] : variant.faults.length > 0 ? variant.faults : (runs.failure()?.faults ?? []),
);
const counts = computed(() =>
  tabledLists
    .map((list) => ({ list, count: itemsOf(variant.draft, list.key).length }))
    .filter(({ count }) => count > 0),
);

function follow(fault: Fault): void {
  const [list, index] = fault.path ?? [];
  if (!onDiagram || list === 'studies' || !findList(list) || typeof index !== 'number')
    return navigation.reveal(fault);
  editing.select({ list: String(list), index });
  editing.focusRequests++;
}
</script>

<template>
  <div class="stack padded">
    <section v-if="faults.length > 0" :aria-label="t('To mend', 'A corrigir')">
      <h3>{{ t('To mend', 'A corrigir') }} ({{ sayNumber(faults.length) }})</h3>
      <InspectorEntry
        v-for="(fault, index) in faults.slice(0, MOST_FAULTS)"
        :key="index"
        class="fault small"
        :disabled="!fault.path"
        @click="follow(fault)"
      >
        <ToneIcon tone="bad" :size="14" />
        <span class="grow"
          ><strong>{{ say(placeInLabels(variant.draft, fault)) }}</strong
          >{{ sayCause(fault) }}</span
        >
      </InspectorEntry>
    </section>
    <section v-if="onDiagram && counts.length > 0">
      <h3>{{ t('In this variant', 'Nesta variante') }}</h3>
      <InspectorEntry
        v-for="{ list, count } in counts"
        :key="list.key"
        @click="navigation.go('tables', list.key)"
      >
        <SymbolIcon :list="list.key" :size="20" class="muted" />
        <span class="grow">{{ say(list.many) }}</span>
        <span class="muted numeric">{{ sayNumber(count) }}</span>
      </InspectorEntry>
    </section>
    <p v-if="onDiagram" class="muted small">
      {{
        t(
          'Click an element to edit it, or a bus to see its spectrum, waveform and scan. Drag a bus to move it, an element to connect it elsewhere, and the background to pan. The wheel zooms; Shift and drag selects several.',
          'Clique em um elemento para editá-lo, ou em uma barra para ver seu espectro, forma de onda e varredura. Arraste uma barra para movê-la, um elemento para ligá-lo a outra, e o fundo para deslocar a vista. A roda aproxima; Shift e arrastar seleciona vários.',
        )
      }}
    </p>
    <p v-else class="muted small">
      {{
        t(
          'Select a row to see all its fields here. To add rows, type in the last one or paste a range from Excel. A range copied with its headers is matched to the columns by name.',
          'Selecione uma linha para ver aqui todos os seus campos. Para adicionar linhas, digite na última ou cole um intervalo do Excel. Um intervalo copiado com os cabeçalhos é distribuído nas colunas pelo nome.',
        )
      }}
    </p>
  </div>
</template>

<style scoped>
h3 {
  margin-bottom: 4px;
}

.fault {
  align-items: flex-start;
  line-height: 1.35;
  overflow-wrap: anywhere;
}

strong {
  display: block;
  font-weight: 600;
}
</style>

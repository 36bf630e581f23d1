<script setup lang="ts">
import { computed, ref } from 'vue';
import { causeInLabels, placeInLabels } from '../../core/editing/fault-words.ts';
import { describeFault, type Fault, type Note } from '../../core/language/faults.ts';
import type { Tone } from '../../core/presentation/blocks.ts';
import { say, sayNumber, t } from '../language.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useVariant } from '../stores/variant.ts';
import ToneIcon from './ToneIcon.vue';

/** Faults or notes. One that has a place in the current variant links to it, unless `unlinked`. */
const { faults, unlinked } = defineProps<{ faults: readonly (Fault | Note)[]; unlinked?: boolean }>();
const emit = defineEmits<{ followed: [] }>();
const navigation = useNavigation();
const variant = useVariant();
const most = ref(8);

function toneOf(fault: Fault | Note): Tone {
  if (!('level' in fault)) return 'bad';
  return fault.level === 'warning' ? 'caution' : 'neutral';
}

/** A place in the current variant is named as the forms name it, and any other as its file does. */
function wordsOf(fault: Fault): { place?: string; cause: string } {
  if (unlinked || fault.file !== undefined || !fault.path?.length)
    return { cause: say(describeFault(fault)) };
  return { place: say(placeInLabels(variant.draft, fault)), cause: say(causeInLabels(fault)) };
}

const shown = computed(() => faults.slice(0, most.value).map((fault) => ({ fault, ...wordsOf(fault) })));

function follow(fault: Fault): void {
  navigation.reveal(fault);
  emit('followed');
}
</script>

<template>
  <ul class="faults">
    <li v-for="({ fault, place, cause }, index) in shown" :key="index">
      <ToneIcon :tone="toneOf(fault)" :size="15" />
      <span class="grow"
        ><strong v-if="place">{{ place }}: </strong>{{ cause }}</span
      >
      <button v-if="!unlinked && fault.path?.length" type="button" class="link" @click="follow(fault)">
        {{ t('Show', 'Mostrar') }}
      </button>
    </li>
    <li v-if="faults.length > most">
      <button type="button" class="link" @click="most += 200">
        {{ t('Show more', 'Mostrar mais') }} ({{ sayNumber(faults.length - most) }})
      </button>
    </li>
  </ul>
</template>

<style scoped>
.faults {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  display: flex;
  align-items: flex-start;
  padding: 5px 0;
  gap: 8px;
  overflow-wrap: anywhere;
}

li + li {
  border-top: 1px solid var(--line);
}

strong {
  font-weight: 600;
}

svg {
  margin-top: 2px;
}

.link {
  flex: none;
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeFault, type Fault, type Note } from '../../core/language/faults.ts';
import type { Tone } from '../../core/presentation/blocks.ts';
import { say, sayNumber, t } from '../language.ts';
import { useNavigation } from '../stores/navigation.ts';
import ToneIcon from './ToneIcon.vue';

/** Faults or notes. One that has a place in the current variant links to it, unless `unlinked`. */
const { faults } = defineProps<{ faults: readonly (Fault | Note)[]; unlinked?: boolean }>();
const emit = defineEmits<{ followed: [] }>();
const navigation = useNavigation();
const most = ref(8);
const shown = computed(() => faults.slice(0, most.value));

function toneOf(fault: Fault | Note): Tone {
  if (!('level' in fault)) return 'bad';
  return fault.level === 'warning' ? 'caution' : 'neutral';
}

function follow(fault: Fault): void {
  navigation.reveal(fault);
  emit('followed');
}
</script>

<template>
  <ul class="faults">
    <li v-for="(fault, index) in shown" :key="index">
      <ToneIcon :tone="toneOf(fault)" :size="15" />
      <span class="grow">{{ say(describeFault(fault)) }}</span>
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

svg {
  margin-top: 2px;
}

.link {
  flex: none;
}
</style>

<script setup lang="ts">
import type { Figures } from '../../core/presentation/blocks.ts';
import ToneIcon from '../design/ToneIcon.vue';
import { say, sayNumber } from '../language.ts';

defineProps<{ block: Figures }>();
</script>

<template>
  <dl class="figures panel">
    <div v-for="({ label, value, decimals, unit, note, tone }, index) in block.items" :key="index">
      <dt class="muted small">{{ say(label) }}</dt>
      <dd class="reading" :class="tone && tone !== 'neutral' && `tone-${tone}`">
        <strong v-if="typeof value === 'number'" class="number">{{ sayNumber(value, decimals) }}</strong>
        <strong v-else>{{ say(value) }}</strong>
        <span v-if="unit" class="muted">{{ say(unit) }}</span>
        <ToneIcon v-if="tone === 'bad' || tone === 'caution'" :tone="tone" :size="14" />
      </dd>
      <dd v-if="note" class="muted small">{{ say(note) }}</dd>
    </div>
  </dl>
</template>

<style scoped>
.figures {
  --tone: var(--ink);

  display: grid;
  margin: 0;
  overflow: hidden;
  grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
}

/* The readings line up, however many lines a label takes. */
.figures > div {
  display: grid;
  grid-row: span 3;
  grid-template-rows: subgrid;
  padding: 10px 16px;
  box-shadow:
    1px 0 var(--line),
    0 1px var(--line);
  overflow-wrap: anywhere;
}

dd {
  margin: 0;
}

.reading {
  display: flex;
  align-items: baseline;
  gap: 4px;
}

strong {
  color: var(--tone);
  font-size: 15px;
  font-weight: 600;
  line-height: 28px;
}

.number {
  font-size: 21px;
  letter-spacing: -0.01em;
  white-space: nowrap;
}
</style>

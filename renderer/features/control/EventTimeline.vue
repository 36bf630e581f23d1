<script setup lang="ts">
import { computed } from 'vue';
import { describeMoment, type Moment } from '../../../core/studies/control/present/timeline.ts';
import { say, sayNumber, t } from '../../language.ts';

/** The events along the time axis, over a slider that moves the cursor. */
const { moments, endSeconds } = defineProps<{ moments: Moment[]; endSeconds: number }>();
const cursor = defineModel<number>({ required: true });

const stepSeconds = computed(() => (endSeconds > 10 ? 0.01 : 0.001));
const latest = computed(() => moments.findLastIndex(({ seconds }) => seconds <= cursor.value));
const timeOf = (seconds: number): string => `${sayNumber(seconds, 3)} s`;

function move({ target }: Event): void {
  if (target instanceof HTMLInputElement) cursor.value = target.valueAsNumber;
}
</script>

<template>
  <div class="panel timeline">
    <div class="axis">
      <button
        v-for="(moment, index) in moments"
        :key="moment.seconds"
        type="button"
        class="plain mark numeric"
        :class="{ passed: index <= latest }"
        :style="{ left: `${(100 * moment.seconds) / endSeconds}%` }"
        :title="`${timeOf(moment.seconds)}: ${say(describeMoment(moment))}`"
        tabindex="-1"
        @click="cursor = moment.seconds"
      >
        {{ index + 1 }}
      </button>
      <input
        type="range"
        min="0"
        :max="endSeconds"
        :step="stepSeconds"
        :value="cursor"
        :aria-label="t('Cursor', 'Cursor')"
        :aria-valuetext="timeOf(cursor)"
        @input="move"
      />
    </div>
    <div class="events small">
      <strong class="numeric" data-testid="cursor-time"
        >{{ t('Cursor at', 'Cursor em') }} {{ timeOf(cursor) }}</strong
      >
      <button
        v-for="(moment, index) in moments"
        :key="moment.seconds"
        type="button"
        class="plain"
        :class="{ muted: index !== latest }"
        @click="cursor = moment.seconds"
      >
        <b>({{ index + 1 }})</b> {{ say(describeMoment(moment)) }} · {{ timeOf(moment.seconds) }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.timeline {
  padding: 8px 12px;
}

/* The margins are those of the charts' plot area, so that the two time axes line up. */
.axis {
  position: relative;
  margin: 0 12px 0 54px;
  padding-top: 22px;
}

input {
  display: block;
  width: calc(100% + 16px);
  margin: 0 -8px;
  accent-color: var(--accent);
  cursor: pointer;
}

.mark {
  position: absolute;
  top: 0;
  min-width: 20px;
  height: 20px;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--surface);
  font-size: 11px;
  text-align: center;
  transform: translateX(-50%);
}

.mark.passed {
  border-color: var(--accent);
  background: var(--accent-soft);
}

.events {
  display: flex;
  max-height: 72px;
  flex-wrap: wrap;
  margin-top: 6px;
  overflow-y: auto;
  gap: 2px 18px;
}

.events button {
  overflow-wrap: anywhere;
  text-align: left;
}

.events button:hover {
  color: var(--ink);
}
</style>

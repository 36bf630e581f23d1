<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { computed, defineAsyncComponent } from 'vue';
import { z } from 'zod';
import { both, fixed } from '../../../core/language/text.ts';
import { highest, maxOf } from '../../../core/numeric/extremes.ts';
import { describeClause, isBroken } from '../../../core/standards/compliance.ts';
import { tellingCheck } from '../../../core/studies/harmonics/judge.ts';
import { isPhase } from '../../../core/studies/harmonics/live-nodes.ts';
import type { HarmonicsResult } from '../../../core/studies/harmonics/result.ts';
import IconButton from '../../design/IconButton.vue';
import ToneIcon from '../../design/ToneIcon.vue';
import { say, sayNumber, t } from '../../language.ts';
import { useRemembered } from '../../stores/preferences.ts';

/** The results at the selected bus, in the scenario where it is most distorted. */
const { bus, result } = defineProps<{
  bus: string;
  result: HarmonicsResult;
  frequencyHz: number;
  inputHash: string;
  stale: boolean;
}>();
const BusCharts = defineAsyncComponent(() => import('./BusCharts.vue'));
const open = useRemembered('diagram.charts', z.boolean(), true);

const worst = computed(() => {
  const found = result.scenarios.map((scenario) => ({
    scenario,
    nodes: scenario.buses.filter((node) => node.id === bus && isPhase(node)),
  }));
  return highest(
    found.filter(({ nodes }) => nodes.length > 0),
    ({ nodes }) => maxOf(nodes, (node) => node.thdPercent),
  );
});
const check = computed(() => tellingCheck(result.checks.filter((one) => one.bus === bus)));
const byPhase = (values: number[], decimals: number): string =>
  values.map((value) => sayNumber(value, decimals)).join(' / ');
</script>

<template>
  <section v-if="worst" class="dock" :aria-label="t('Results at the bus', 'Resultados na barra')">
    <header class="row">
      <h3 class="ellipsis">{{ bus }}</h3>
      <span class="numeric"
        ><span class="muted">{{ t('THD', 'DHT') }}</span>
        {{
          byPhase(
            worst.nodes.map((node) => node.thdPercent),
            2,
          )
        }}
        %</span
      >
      <span class="numeric"
        >{{
          byPhase(
            worst.nodes.map((node) => node.voltagePu),
            3,
          )
        }}
        pu</span
      >
      <span v-if="result.scenarios.length > 1" class="muted ellipsis"
        >{{ t('worst in', 'pior em') }} {{ worst.scenario.id }}</span
      >
      <span class="row grow verdict">
        <template v-if="stale"
          ><ToneIcon tone="caution" :size="15" />{{ t('Out of date', 'Desatualizado') }}</template
        >
        <template v-else-if="check">
          <ToneIcon :tone="isBroken(check) ? 'bad' : 'good'" :size="15" />
          <span class="ellipsis"
            >{{ say(both`${describeClause(check)}: ${fixed(check.value, 2)} %`) }}, {{ t('limit', 'limite') }}
            {{ sayNumber(check.limit) }} %</span
          >
        </template>
      </span>
      <IconButton
        :icon="open ? ChevronDown : ChevronUp"
        :label="
          open ? t('Hide the charts', 'Ocultar os gráficos') : t('Show the charts', 'Mostrar os gráficos')
        "
        @click="open = !open"
      />
    </header>
    <div v-if="open" class="room">
      <BusCharts :bus :result :scenario="worst.scenario" :frequency-hz :input-hash />
    </div>
  </section>
</template>

<style scoped>
.dock {
  flex: none;
  border-top: 1px solid var(--line);
  background: var(--canvas);
}

header {
  height: 34px;
  padding: 0 6px 0 12px;
  gap: 14px;
  white-space: nowrap;
}

.verdict {
  justify-content: flex-end;
  gap: 5px;
}

.room {
  height: 230px;
  overflow: hidden;
}
</style>

<script setup lang="ts">
import type { Colouring } from '../../../core/diagram/colouring.ts';
import { say, sayNumber, t } from '../../language.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVariant } from '../../stores/variant.ts';

const { colouring = undefined } = defineProps<{ colouring?: Colouring; stale: boolean }>();
const runs = useRuns();
const variant = useVariant();
</script>

<template>
  <div class="legend row small" role="group" :aria-label="t('Legend', 'Legenda')">
    <template v-if="colouring">
      <strong>{{ say(colouring.title) }}</strong>
      <span v-for="entry in colouring.legend" :key="entry.colour" class="row entry">
        <i :class="{ flagged: entry.flagged }" :style="{ background: entry.colour }" />
        {{ say(entry.label) }} <span class="muted numeric">({{ sayNumber(entry.count) }})</span>
      </span>
    </template>
    <span v-if="variant.faultsBlocking().length > 0" class="muted">
      {{
        t(
          'Colours appear once the marked faults are mended.',
          'As cores aparecem quando os erros marcados forem corrigidos.',
        )
      }}
    </span>
    <span v-else-if="runs.running()" class="muted">{{ colouring ? '' : t('Solving…', 'Calculando…') }}</span>
    <span v-else-if="runs.failure()" class="muted">
      {{ t('The network could not be solved.', 'Não foi possível resolver a rede.') }}
    </span>
    <button v-else-if="stale || !colouring" type="button" class="link" @click="runs.run()">
      {{
        stale
          ? t('Out of date: run again', 'Desatualizado: executar de novo')
          : t('Run the study to colour the diagram', 'Execute o estudo para colorir o diagrama')
      }}
    </button>
  </div>
</template>

<style scoped>
.legend {
  flex: 1;
  flex-wrap: wrap;
  gap: 0 12px;
}

strong {
  font-weight: 600;
}

.entry {
  gap: 5px;
  white-space: nowrap;
}

i {
  width: 10px;
  height: 10px;
  border-radius: 50%;
}

i.flagged {
  border-radius: 0;
  rotate: 45deg;
}
</style>

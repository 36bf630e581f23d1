<script setup lang="ts">
import { computed } from 'vue';
import { remedyTerms } from '../../../core/studies/active/remedy/present.ts';
import type { Condition, Proposed } from '../../../core/studies/active/remedy/result.ts';
import { say, sayNumber, t } from '../../language.ts';

const { plan, before } = defineProps<{ plan: Proposed; before: Condition }>();

const percent = (value: number | null | undefined, decimals: number): string =>
  value === null || value === undefined ? '–' : `${sayNumber(value, decimals)} %`;
const signed = (value: number, decimals: number): string =>
  `${value > 0 ? '+' : ''}${sayNumber(value, decimals)}`;

const rows = computed(() => [
  { label: say(remedyTerms.investment), value: sayNumber(plan.investment, 0), leading: true },
  {
    label: t('NPV', 'VPL'),
    value: signed(plan.npv, 0),
    hint: t(
      'Net present value: the losses saved over the years, less the investment.',
      'Valor presente líquido: as perdas evitadas ao longo dos anos, menos o investimento.',
    ),
  },
  { label: say(remedyTerms.losses), value: `${signed(plan.lossKw - before.lossKw, 1)} kW` },
  { label: say(remedyTerms.worstThd), value: percent(plan.standing.maxThdPercent, 2) },
  {
    label: say(remedyTerms.margin),
    value: percent(plan.marginPercent, 0),
    hint: t('The share left free of the tightest limit.', 'A parcela livre do limite mais crítico.'),
  },
  {
    label: t('Robustness', 'Robustez'),
    value: percent(plan.robustness?.chancePercent, 0),
    caution: plan.robustness?.robust === false,
    hint: t(
      'The chance of complying with tolerances, frequency and source strength drawn at random.',
      'A chance de atender com tolerâncias, frequência e potência de curto-circuito sorteadas.',
    ),
  },
]);
</script>

<template>
  <dl class="numeric">
    <div v-for="{ label, value, leading, caution, hint } in rows" :key="label" :title="hint">
      <dt class="muted">{{ label }}</dt>
      <dd :class="{ leading, caution }">{{ value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  margin: 0;
  padding-top: 6px;
  border-top: 1px solid var(--line);
}

div {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 8px;
}

dd {
  margin: 0;
  font-weight: 500;
  white-space: nowrap;
}

.leading {
  font-size: 19px;
  font-weight: 650;
}

.caution {
  color: var(--caution);
}
</style>

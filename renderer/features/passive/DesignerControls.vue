<script setup lang="ts">
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import { fieldInfo } from '../../../core/case/field.ts';
import { connectionField } from '../../../core/elements/element.ts';
import { filterKinds } from '../../../core/elements/filter.ts';
import type { Text } from '../../../core/language/text.ts';
import type { DesignSettings } from '../../../core/studies/passive/designer/settings.ts';
import LabelledField from '../../design/LabelledField.vue';
import { say, sayNumber, t } from '../../language.ts';
import { useVariant } from '../../stores/variant.ts';
import { isDamped, useDesign } from './design.ts';
import DragField from './DragField.vue';

const { settings } = defineProps<{ settings: DesignSettings }>();
const design = useDesign();
const variant = useVariant();

const optionsOf = (choices: Record<string, Text> = {}) =>
  Object.entries(choices).map(([value, label]) => ({ value, label: say(label) }));
const buses = computed(() =>
  (variant.source?.buses ?? []).map(({ id, kv }) => ({ value: id, label: `${id} · ${sayNumber(kv)} kV` })),
);
const filter = computed(() => settings.filter);
const ratedPercent = computed(() => settings.ratedVoltagePercent ?? 100);
const ratedKv = computed(
  () => ((variant.source?.buses.find(({ id }) => id === settings.bus)?.kv ?? 0) * ratedPercent.value) / 100,
);
const detuning = computed(() => sayNumber(100 / filter.value.tunedOrder ** 2, 2));
</script>

<template>
  <div class="controls stack">
    <LabelledField :label="t('Bus', 'Barra')" group>
      <NSelect filterable :value="settings.bus" :options="buses" @update:value="design.moveTo" />
    </LabelledField>
    <LabelledField :label="t('Kind', 'Tipo')" group>
      <NSelect :value="filter.kind" :options="optionsOf(filterKinds)" @update:value="design.changeKind" />
    </LabelledField>
    <DragField
      :label="t('Capacitor rating', 'Potência do capacitor')"
      unit="kvar"
      :value="filter.kvar"
      :min="design.usualKvar / 10"
      :max="design.usualKvar * 10"
      @change="design.changeFilter({ kvar: $event })"
    />
    <DragField
      :label="t('Tuned order', 'Ordem de sintonia')"
      :value="filter.tunedOrder"
      :min="2"
      :max="filter.kind === 'detuned' ? 5 : filter.kind === 'high-pass' ? 25 : 14"
      :step="filter.kind === 'detuned' ? 0.02 : 0.05"
      :hint="
        isDamped(filter.kind)
          ? undefined
          : t(`Detuning factor ${detuning} %`, `Fator de dessintonia de ${detuning} %`)
      "
      @change="design.changeFilter({ tunedOrder: $event })"
    />
    <DragField
      :label="t('Quality factor', 'Fator de qualidade')"
      :value="filter.quality"
      :min="isDamped(filter.kind) ? 0.5 : 5"
      :max="isDamped(filter.kind) ? 20 : 150"
      @change="design.changeFilter({ quality: $event })"
    />
    <DragField
      :label="t('Capacitor voltage', 'Tensão do capacitor')"
      unit="%"
      :value="ratedPercent"
      :min="100"
      :max="150"
      :step="1"
      :hint="t(`Rated at ${sayNumber(ratedKv)} kV`, `Placa de ${sayNumber(ratedKv)} kV`)"
      @change="design.change({ ratedVoltagePercent: $event })"
    />
    <LabelledField :label="t('Connection', 'Ligação')" group>
      <NSelect
        :value="settings.connection ?? 'grounded-wye'"
        :options="optionsOf(fieldInfo(connectionField)?.choices)"
        @update:value="design.change({ connection: $event })"
      />
    </LabelledField>
  </div>
</template>

<style scoped>
.controls {
  padding: 16px;
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import { remedySettings } from '../../../core/studies/active/remedy/settings.ts';
import SchemaForm from '../../forms/SchemaForm.vue';
import { t } from '../../language.ts';
import { useVariant } from '../../stores/variant.ts';

const { index } = defineProps<{ studyId: string; index: number }>();
const variant = useVariant();
const settings = computed(() => variant.studies.find((study) => study.index === index)?.settings);
</script>

<template>
  <p class="muted">
    {{
      t(
        'Empty fields show their defaults. Scenarios, limits and the PCC are those of the harmonic study unless you set them here.',
        'Campos vazios mostram o valor padrão. Cenários, limites e PAC são os do estudo harmônico, salvo se definidos aqui.',
      )
    }}
  </p>
  <SchemaForm
    :schema="remedySettings"
    :value="settings"
    :path="['studies', index]"
    :draft="variant.draft"
    :faults="variant.faults"
    :omit="['kind', 'id']"
    @edit="variant.edit"
  />
</template>

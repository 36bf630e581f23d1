<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { Draft, Patch } from '../../core/api/patch.ts';
import type { Path } from '../../core/case/schema-walk.ts';
import { spectrumList } from '../../core/editing/case-lists.ts';
import { addTypicalSpectrum } from '../../core/editing/new-element.ts';
import { text } from '../../core/language/text.ts';
import { typicalSpectra } from '../../core/standards/typical-spectra.ts';
import ModalDialog from '../design/ModalDialog.vue';
import SideList from '../design/SideList.vue';
import { language, say, t } from '../language.ts';
import { useVariant } from '../stores/variant.ts';
import { useEditing } from './editing.ts';
import SpectrumPreview from './SpectrumPreview.vue';

/** Copies a typical spectrum into the case and, with `assignTo`, names it in that field. */
const { assignTo = undefined } = defineProps<{ assignTo?: Path }>();
const emit = defineEmits<{ close: [] }>();
const variant = useVariant();
const editing = useEditing();
const chosenId = ref(typicalSpectra[0].id);
const chosen = computed(() => typicalSpectra.find(({ id }) => id === chosenId.value) ?? typicalSpectra[0]);
const items = computed(() => typicalSpectra.map(({ id, title }) => ({ id, title: say(title) })));

function use(): void {
  const add = (draft: Draft) => addTypicalSpectrum(draft, chosen.value, language.value);
  const assign =
    (path: Path) =>
    (draft: Draft): Patch[] => {
      const { patches, id } = add(draft);
      return [...patches, { op: 'set', path, value: id }];
    };
  if (assignTo)
    void variant.edit(assign(assignTo), text('Use a typical spectrum', 'Usar um espectro típico'));
  else void editing.add(add, spectrumList.one);
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="t('Typical spectra', 'Espectros típicos')"
    :width="900"
    @close="emit('close')"
    @submit="use"
  >
    <div class="library">
      <SideList v-model="chosenId" class="panel" :label="t('Typical spectra', 'Espectros típicos')" :items />
      <div class="stack">
        <h2>{{ say(chosen.title) }}</h2>
        <SpectrumPreview :harmonics="chosen.harmonics" :height="210" />
        <p>{{ say(chosen.origin) }}</p>
        <p class="muted small">
          {{
            t(
              'A typical spectrum stands in for a measurement. Its origin is kept with it, and you can edit the copy.',
              'Um espectro típico substitui uma medição. Sua origem fica registrada com ele, e você pode editar a cópia.',
            )
          }}
        </p>
      </div>
    </div>
    <template #actions>
      <NButton @click="emit('close')">{{ t('Cancel', 'Cancelar') }}</NButton>
      <NButton type="primary" attr-type="submit">{{ t('Use this spectrum', 'Usar este espectro') }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.library {
  display: grid;
  height: 420px;
  gap: 18px;
  grid-template-columns: 330px minmax(0, 1fr);
}

.panel {
  align-content: start;
  overflow-y: auto;
}
</style>

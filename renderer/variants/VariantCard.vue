<script setup lang="ts">
import { Copy, FileDown, Trash2 } from '@lucide/vue';
import { NRadio } from 'naive-ui';
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import type { VariantSummary } from '../../core/api/variant.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { api } from '../api.ts';
import CommitInput from '../design/CommitInput.vue';
import IconButton from '../design/IconButton.vue';
import MenuButton from '../design/MenuButton.vue';
import ToneIcon from '../design/ToneIcon.vue';
import { say, sayMoment, t } from '../language.ts';
import { standingOf } from '../results/standing.ts';
import { useFiles } from '../stores/files.ts';
import { useNavigation } from '../stores/navigation.ts';
import { attempt } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { summaryOf } from '../stores/results.ts';

const { variant } = defineProps<{ variant: VariantSummary }>();
const project = useProject();
const preferences = usePreferences();
const navigation = useNavigation();
const card = useTemplateRef('card');
const files = useFiles();

const isCurrent = computed(() => variant.id === project.current?.id);
const result = computed(() => summaryOf(variant));
const standing = computed(() => standingOf(result.value));
const exports = computed(() =>
  (preferences.info?.exportFormats ?? []).map(({ id, label }) => ({
    label: say(label),
    run: () => files.exportVariant(variant.id, id),
  })),
);

watchPostEffect(() => {
  if (navigation.screenId !== 'variants' || navigation.subject !== variant.id) return;
  navigation.subject = undefined;
  card.value?.querySelector<HTMLInputElement>('.name input')?.select();
});

async function rename(name: string): Promise<void> {
  if (name.trim()) await attempt(api.call('variant/rename', { variantId: variant.id, name }));
}

async function annotate(annotation: string): Promise<void> {
  await attempt(api.call('variant/annotate', { variantId: variant.id, annotation }));
}

async function remove(): Promise<void> {
  const { id, name } = variant;
  if ((await attempt(api.call('variant/delete', { variantId: id }))) === undefined) return;
  project.offerUndo(text(en`Deleted “${name}”`, pt`“${name}” foi excluída`));
}
</script>

<template>
  <section ref="card" class="card panel" :class="{ current: isCurrent }" :aria-label="variant.name">
    <NRadio
      name="variant"
      :checked="isCurrent"
      :title="t('Work on this variant', 'Trabalhar nesta variante')"
      @update:checked="project.select(variant.id)"
    />
    <CommitInput
      class="name"
      :value="variant.name"
      :label="t('Name', 'Nome')"
      :maxlength="200"
      @commit="rename"
    />
    <CommitInput
      multiline
      :value="variant.annotation"
      :label="t('Annotation', 'Anotação')"
      :autosize="{ minRows: 1, maxRows: 8 }"
      :placeholder="t('What this variant is for', 'Para que serve esta variante')"
      @commit="annotate"
    />
    <span class="row" :title="result && sayMoment(result.ranAt)">
      <ToneIcon :tone="standing.tone ?? 'neutral'" :size="15" />
      {{ say(standing.label) }}
    </span>
    <span class="row tools">
      <IconButton :icon="Copy" :label="t('Duplicate', 'Duplicar')" @click="project.duplicate(variant.id)" />
      <MenuButton :items="exports" placement="bottom-end">
        <IconButton :icon="FileDown" :label="t('Export', 'Exportar')" />
      </MenuButton>
      <IconButton
        :icon="Trash2"
        :label="t('Delete', 'Excluir')"
        :disabled="project.variants.length === 1"
        @click="remove"
      />
    </span>
  </section>
</template>

<style scoped>
.card {
  display: grid;
  align-items: center;
  padding: 10px 10px 10px 16px;
  gap: 12px;
  grid-template-columns: auto minmax(0, 2fr) minmax(0, 3fr) 150px auto;
}

.current {
  border-color: var(--accent);
}

.name :deep(input) {
  font-weight: 600;
}

.tools {
  gap: 2px;
}
</style>

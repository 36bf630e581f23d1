<script setup lang="ts">
import { ChevronDown, Download, Maximize, Minus, Network, Plus } from '@lucide/vue';
import { NButton, NRadioButton, NRadioGroup } from 'naive-ui';
import { computed, onMounted, useTemplateRef, watch } from 'vue';
import { z } from 'zod';
import { colouringOf, colourModes } from '../../../core/diagram/colouring.ts';
import { overlap, visibleBox } from '../../../core/diagram/geometry.ts';
import { busReadings } from '../../../core/diagram/readings.ts';
import { diagramStyleField, diagramStyles } from '../../../core/diagram/settings.ts';
import { busList } from '../../../core/editing/case-lists.ts';
import { terminalsOf } from '../../../core/editing/new-element.ts';
import EmptyState from '../../design/EmptyState.vue';
import IconButton from '../../design/IconButton.vue';
import type { MenuItem } from '../../design/menu-item.ts';
import MenuButton from '../../design/MenuButton.vue';
import ScreenPage from '../../design/ScreenPage.vue';
import { say, t } from '../../language.ts';
import { useFiles } from '../../stores/files.ts';
import { usePreferences, useRemembered } from '../../stores/preferences.ts';
import { useVariant } from '../../stores/variant.ts';
import DeletionDialog from '../DeletionDialog.vue';
import { useEditing } from '../editing.ts';
import { useHarmonicResult } from '../harmonic-result.ts';
import InspectorPanel from '../inspector/InspectorPanel.vue';
import BusDock from './BusDock.vue';
import { useDiagram } from './diagram.ts';
import DiagramCanvas from './DiagramCanvas.vue';
import DiagramLegend from './DiagramLegend.vue';
import DiagramSearch from './DiagramSearch.vue';
import { exportImage } from './export-image.ts';
import { ZOOM_STEP } from './keyboard.ts';
import ToolPalette from './ToolPalette.vue';

const variant = useVariant();
const diagram = useDiagram();
const editing = useEditing();
const files = useFiles();
const preferences = usePreferences();
const canvas = useTemplateRef('canvas');
const { result, stale, stored } = useHarmonicResult();
const mode = useRemembered('diagram.colours', z.enum(['compliance', 'thd', 'voltage']), 'compliance');

const readings = computed(() => result.value && busReadings(result.value));
const colouring = computed(
  () => readings.value && colouringOf(readings.value, mode.value, preferences.medium),
);
const selectedBus = computed(() =>
  editing.selected?.list === 'buses' ? diagram.selected[0]?.id : undefined,
);

function showSelected(): void {
  if (diagram.selected.length === 1) diagram.show(diagram.selected[0]);
}
onMounted(showSelected);
// Another variant, or an undone arrangement, can leave the view on empty paper.
watch(
  () => diagram.layout,
  () => {
    const visible = visibleBox(diagram.view, diagram.size);
    if (variant.busCount > 0 && !diagram.scene.buses.some(({ box }) => overlap(box, visible))) diagram.fit();
  },
  { immediate: true },
);
watch(() => editing.selection, showSelected);

const arrangements = computed<(MenuItem | 'divider')[]>(() => [
  { label: t('Automatically', 'Automaticamente'), run: () => diagram.arrange() },
  'divider',
  ...diagramStyleField.options.map((style) => ({
    label: say(diagramStyles[style]),
    run: () => diagram.arrange(style),
  })),
]);

const exports = computed(() =>
  (['svg', 'png'] as const).map((format) => ({
    label: `${t('Save as', 'Salvar como')} ${format.toUpperCase()}`,
    run: () =>
      exportImage(
        variant.draft,
        format,
        stale.value ? undefined : readings.value && colouringOf(readings.value, mode.value, 'paper'),
      ),
  })),
);

const hint = computed(() => {
  const { tool, wireStart } = diagram;
  if (!tool) return undefined;
  if (tool.key === 'buses') return t('Click where the bus goes.', 'Clique onde a barra deve ficar.');
  if (terminalsOf(tool) === 1)
    return t('Click the bus that it connects to.', 'Clique na barra a que o elemento se liga.');
  return wireStart === undefined
    ? t('Click the bus where it starts.', 'Clique na barra de origem.')
    : t(
        'Click another bus, or an empty spot for a new one.',
        'Clique em outra barra, ou em um espaço vazio para criar uma.',
      );
});

function addFirstBus(): void {
  diagram.tool = busList;
  diagram.holdView();
  diagram.useTool({ x: 0, y: -140 });
}
</script>

<template>
  <ScreenPage :title="t('Diagram', 'Diagrama')" flush>
    <template #actions>
      <DiagramSearch @found="canvas?.focus()" />
      <NRadioGroup v-model:value="mode" role="radiogroup" :aria-label="t('Colour by', 'Colorir por')">
        <NRadioButton v-for="(label, value) in colourModes" :key="value" :value>{{
          say(label)
        }}</NRadioButton>
      </NRadioGroup>
      <MenuButton :items="arrangements" placement="bottom-end">
        <NButton icon-placement="right" :disabled="variant.busCount === 0">
          {{ t('Arrange', 'Organizar') }}<template #icon><ChevronDown /></template>
        </NButton>
      </MenuButton>
      <MenuButton :items="exports" placement="bottom-end">
        <IconButton
          :icon="Download"
          :label="t('Save the diagram as an image', 'Salvar o diagrama como imagem')"
          :disabled="variant.busCount === 0"
        />
      </MenuButton>
    </template>
    <div class="workspace">
      <ToolPalette @chosen="canvas?.focus()" />
      <div class="middle grow">
        <div class="stage">
          <DiagramCanvas ref="canvas" :colouring />
          <p v-if="hint" class="hint small" role="status">
            {{ hint }} <span>{{ t('Esc cancels.', 'Esc cancela.') }}</span>
          </p>
          <EmptyState
            v-else-if="variant.busCount === 0"
            class="empty"
            :icon="Network"
            :title="t('Draw the network', 'Desenhe a rede')"
            :hint="
              t(
                'Start with the bus where the utility feeds it, and give that bus a source. Or bring in a network that you have.',
                'Comece pela barra em que a concessionária a alimenta e dê a ela uma fonte. Ou traga uma rede que você já tem.',
              )
            "
          >
            <NButton type="primary" @click="addFirstBus">{{
              t('Add the first bus', 'Adicionar a primeira barra')
            }}</NButton>
            <NButton @click="files.importNetwork()">{{
              t('Import a network…', 'Importar uma rede…')
            }}</NButton>
            <NButton @click="files.exportTemplate()">{{ t('Excel template…', 'Modelo em Excel…') }}</NButton>
          </EmptyState>
        </div>
        <footer v-if="variant.busCount > 0" class="row">
          <DiagramLegend :colouring :stale />
          <IconButton :icon="Minus" :label="t('Zoom out', 'Afastar')" @click="diagram.zoom(1 / ZOOM_STEP)" />
          <IconButton :icon="Plus" :label="t('Zoom in', 'Aproximar')" @click="diagram.zoom(ZOOM_STEP)" />
          <IconButton
            :icon="Maximize"
            :label="t('Show the whole network', 'Mostrar a rede inteira')"
            @click="diagram.fit()"
          />
        </footer>
        <BusDock
          v-if="result && stored && selectedBus !== undefined"
          :bus="selectedBus"
          :result
          :stale
          :frequency-hz="stored.source.frequencyHz"
          :input-hash="stored.inputHash"
        />
      </div>
      <InspectorPanel on-diagram @leave="canvas?.focus()" />
    </div>
    <DeletionDialog />
  </ScreenPage>
</template>

<style scoped>
.workspace {
  display: flex;
  height: 100%;
}

.middle {
  display: flex;
  flex-direction: column;
}

.stage {
  position: relative;
  display: flex;
  min-height: 0;
  flex: 1;
  overflow: hidden;
}

.empty {
  position: relative;
}

.hint {
  position: absolute;
  top: 10px;
  left: 50%;
  padding: 5px 12px;
  border-radius: 14px;
  background: var(--accent);
  color: var(--on-accent);
  pointer-events: none;
  translate: -50%;
  white-space: nowrap;
}

.hint span {
  opacity: 0.8;
}

footer {
  min-height: 34px;
  flex: none;
  padding: 3px 6px 3px 12px;
  border-top: 1px solid var(--line);
  background: var(--surface);
  gap: 0;
}
</style>

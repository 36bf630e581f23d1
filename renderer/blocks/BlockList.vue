<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import type { Block, Choice } from '../../core/presentation/blocks.ts';
import { say } from '../language.ts';
import ChoiceBlock from './ChoiceBlock.vue';
import { useChoices } from './choices.ts';
import FiguresBlock from './FiguresBlock.vue';
import ProposalBlock from './ProposalBlock.vue';
import TableBlock from './TableBlock.vue';
import VerdictBlock from './VerdictBlock.vue';

/** The `verdict` slot holds buttons for a leading verdict, and `notes` follows it and its figures. */
defineProps<{ blocks: Block[]; outer?: Choice[] }>();
useChoices();

const ChartBlock = defineAsyncComponent(() => import('./ChartBlock.vue'));
</script>

<template>
  <div class="blocks">
    <template v-for="(block, index) in blocks" :key="`${block.kind}${index}`">
      <VerdictBlock v-if="block.kind === 'verdict'" :block="block">
        <slot v-if="index === 0" name="verdict" />
      </VerdictBlock>
      <p v-else-if="block.kind === 'paragraph'" class="prose">{{ say(block.text) }}</p>
      <div v-else-if="block.kind === 'bullets'" class="panel padded">
        <h3 v-if="block.title">{{ say(block.title) }}</h3>
        <ul>
          <li v-for="(item, place) in block.items" :key="place">{{ say(item) }}</li>
        </ul>
      </div>
      <FiguresBlock v-else-if="block.kind === 'figures'" :block="block" />
      <TableBlock v-else-if="block.kind === 'table'" :block="block" />
      <div
        v-else-if="block.kind === 'chart'"
        :class="block.width"
        :style="{ minHeight: `${block.height ?? 300}px` }"
      >
        <ChartBlock :block="block" />
      </div>
      <ChoiceBlock
        v-else-if="block.kind === 'choice'"
        v-slot="{ inner, pickers }"
        :block="block"
        :outer="index === 0 ? outer : []"
      >
        <BlockList :blocks="inner" :outer="pickers" />
      </ChoiceBlock>
      <ProposalBlock v-else :block="block" />
      <slot v-if="index === (blocks[1]?.kind === 'figures' ? 1 : 0)" name="notes" />
    </template>
  </div>
</template>

<style scoped>
.blocks {
  display: flex;
  min-width: 0;
  flex-wrap: wrap;
  gap: var(--gap);
}

.blocks > :deep(*) {
  min-width: 0;
  flex: 1 1 100%;
}

.blocks > .half {
  display: grid;
  flex-basis: max(380px, 40%);
}

.prose {
  overflow-wrap: anywhere;
  white-space: pre-line;
}

ul {
  margin: 0;
  padding-left: 18px;
  overflow-wrap: anywhere;
}

h3 + ul,
li + li {
  margin-top: 4px;
}
</style>

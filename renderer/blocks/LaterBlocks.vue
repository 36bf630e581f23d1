<script setup lang="ts">
import { shallowRef, watch } from 'vue';
import type { Block } from '../../core/presentation/blocks.ts';
import { inTurn } from '../design/turns.ts';
import BlockList from './BlockList.vue';

/** Blocks further down a page, which are drawn, and redrawn, just after those on top. */
const { blocks } = defineProps<{ blocks: Block[] }>();
const drawn = shallowRef<Block[]>([]);
watch(
  () => blocks,
  inTurn(() => (drawn.value = blocks)),
  { immediate: true },
);
</script>

<template>
  <BlockList :blocks="drawn" />
</template>

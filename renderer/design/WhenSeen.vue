<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import { useInView } from './in-view.ts';

/** Keeps `height` pixels for content that is costly to make, and makes it when the user first gets there. */
defineProps<{ height: number }>();
const seen = ref(false);
watch(useInView(useTemplateRef('room'), -80), () => (seen.value = true), { once: true });
</script>

<template>
  <div ref="room" class="stack" :style="{ minHeight: `${height}px` }"><slot v-if="seen" /></div>
</template>

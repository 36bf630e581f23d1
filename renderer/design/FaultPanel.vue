<script setup lang="ts">
import type { Fault } from '../../core/language/faults.ts';
import FaultList from './FaultList.vue';

defineProps<{ title: string; faults: Fault[]; unlinked?: boolean }>();
</script>

<template>
  <div class="panel padded" role="alert">
    <header class="row">
      <h2 class="grow">{{ title }}</h2>
      <slot />
    </header>
    <FaultList :faults="faults" :unlinked="unlinked" />
  </div>
</template>

<style scoped>
.panel {
  padding-bottom: 8px;
  border-color: color-mix(in srgb, var(--bad) 45%, var(--surface));
}

header {
  margin-bottom: 4px;
}
</style>

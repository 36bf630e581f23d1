<script setup lang="ts">
import { Search } from '@lucide/vue';

/** A box to search or filter with. The `find` command goes to it. The slot can hold another kind of box. */
const { width = 220 } = defineProps<{ label: string; placeholder?: string; width?: number }>();
const query = defineModel<string>();
</script>

<template>
  <div class="search-box" :style="{ width: `${width}px` }">
    <Search :size="14" />
    <slot>
      <input
        v-model="query"
        class="control"
        type="search"
        :aria-label="label"
        :placeholder="placeholder ?? label"
      />
    </slot>
  </div>
</template>

<style scoped>
.search-box {
  position: relative;
  min-width: 110px;
  max-width: 100%;
}

svg {
  position: absolute;
  top: 8px;
  left: 8px;
  color: var(--muted);
}

.search-box :deep(.control) {
  padding-left: 28px;
}
</style>

<script setup lang="ts">
/** A checkbox whose label is its slot. */
const { checked } = defineProps<{ checked: boolean; disabled?: boolean }>();
const emit = defineEmits<{ change: [checked: boolean] }>();
</script>

<template>
  <label class="row" :class="{ disabled }">
    <input type="checkbox" :checked="checked" :disabled="disabled" @change="emit('change', !checked)" />
    <span class="ellipsis"><slot /></span>
  </label>
</template>

<style scoped>
label:not(.disabled) {
  cursor: pointer;
}

input {
  width: 14px;
  height: 14px;
  flex: none;
  margin: 0;
  accent-color: var(--accent);
  outline-offset: 1px;
}
</style>

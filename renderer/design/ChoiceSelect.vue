<script setup lang="ts" generic="Value">
/** The system's own list, which stays quick when a table holds hundreds of them. */
const { options, value } = defineProps<{
  label: string;
  options: { value: Value; label: string }[];
  value: Value;
}>();
const emit = defineEmits<{ change: [value: Value] }>();

function choose({ target }: Event): void {
  if (target instanceof HTMLSelectElement) emit('change', options[target.selectedIndex].value);
}
</script>

<template>
  <select class="control" :aria-label="label" @change="choose">
    <option v-for="(option, index) in options" :key="index" :selected="option.value === value">
      {{ option.label }}
    </option>
  </select>
</template>

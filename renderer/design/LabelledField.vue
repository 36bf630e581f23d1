<script setup lang="ts">
/** With `group`, it holds several controls, such as radio buttons. */
defineProps<{ label: string; group?: boolean }>();
</script>

<template>
  <component
    :is="group ? 'div' : 'label'"
    class="field"
    :role="group ? 'group' : undefined"
    :aria-label="group ? label : undefined"
  >
    <span class="muted small">{{ label }}</span>
    <slot />
  </component>
</template>

<style scoped>
.field {
  display: grid;
  min-width: 0;
  align-content: start;
  gap: 3px;
}
</style>

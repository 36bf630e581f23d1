<script setup lang="ts">
/** A titled part of the inspector, under the form. The `beside` slot follows the title. */
defineProps<{ title: string }>();
</script>

<template>
  <section>
    <header class="row">
      <h4>{{ title }}</h4>
      <slot name="beside" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  padding-top: 8px;
  border-top: 1px solid var(--line);
  gap: 3px;
}

header {
  flex-wrap: wrap;
  justify-content: space-between;
  row-gap: 0;
}
</style>

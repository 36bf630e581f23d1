<template>
  <button type="button" class="plain row"><slot /></button>
</template>

<style scoped>
button {
  width: calc(100% + 12px);
  margin: 0 -6px;
  padding: 3px 6px;
  border-radius: 6px;
}

button:hover:enabled {
  background: var(--hover);
}
</style>

<script setup lang="ts">
import { studies } from '../../core/studies/studies.ts';
import OptionCard from '../design/OptionCard.vue';
import { say } from '../language.ts';

defineEmits<{ pick: [kind: string] }>();
</script>

<template>
  <div class="kinds">
    <OptionCard
      v-for="study in studies"
      :key="study.kind"
      :data-kind="study.kind"
      :title="say(study.title)"
      :detail="say(study.purpose)"
      @click="$emit('pick', study.kind)"
    />
  </div>
</template>

<style scoped>
.kinds {
  display: grid;
  gap: 8px;
  grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
}
</style>

<script setup lang="ts">
import { onBeforeUnmount, onMounted } from 'vue';
import { screens } from '../features/features.ts';
import { say, t } from '../language.ts';
import { useNavigation } from '../stores/navigation.ts';

defineProps<{ currentId: string }>();
const navigation = useNavigation();
const listed = screens.filter(({ hidden }) => !hidden);

/** Alt and a digit goes to that screen, and 0 to the tenth. */
function jump(event: KeyboardEvent): void {
  const digit = /^Digit(\d)$/.exec(event.code)?.[1];
  const screen = digit && event.altKey && !event.ctrlKey ? listed.at((Number(digit) + 9) % 10) : undefined;
  if (!screen) return;
  event.preventDefault();
  navigation.go(screen.id);
}

onMounted(() => window.addEventListener('keydown', jump));
onBeforeUnmount(() => window.removeEventListener('keydown', jump));
</script>

<template>
  <nav :aria-label="t('Screens', 'Telas')">
    <button
      v-for="(screen, index) in listed"
      :key="screen.id"
      type="button"
      class="plain"
      :data-screen="screen.id"
      :title="index < 10 ? `${say(screen.title)} (Alt+${(index + 1) % 10})` : undefined"
      :aria-current="screen.id === currentId ? 'page' : undefined"
      @click="navigation.go(screen.id)"
    >
      <component :is="screen.icon" :size="19" :stroke-width="1.7" />
      {{ say(screen.title) }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  width: 82px;
  flex: none;
  flex-direction: column;
  padding: 6px 5px;
  overflow: hidden auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
  gap: 2px;
}

button {
  display: flex;
  flex-direction: column;
  align-items: center;
  padding: 8px 0 6px;
  border-radius: var(--radius);
  color: var(--muted);
  font-size: 11px;
  font-weight: 500;
  gap: 2px;
  text-align: center;
}

button:hover {
  background: var(--hover);
  color: var(--ink);
}

button[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>

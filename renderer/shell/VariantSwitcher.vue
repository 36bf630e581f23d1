<script setup lang="ts">
import { Check, ChevronDown, Copy, GitBranch } from '@lucide/vue';
import { computed } from 'vue';
import { menuCommands } from '../../core/api/menu.ts';
import type { MenuItem } from '../design/menu-item.ts';
import MenuButton from '../design/MenuButton.vue';
import { say, t } from '../language.ts';
import { standingOf } from '../results/standing.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { summaryOf } from '../stores/results.ts';
import { shortcutLabel } from './shortcuts.ts';

const project = useProject();
const navigation = useNavigation();

const items = computed<(MenuItem | 'divider')[]>(() => [
  ...project.variants.map((variant) => ({
    label: variant.name,
    icon: variant === project.current ? Check : undefined,
    hint: say(standingOf(summaryOf(variant)).label),
    run: () => project.select(variant.id),
  })),
  'divider',
  {
    label: say(menuCommands.duplicate.label),
    icon: Copy,
    hint: shortcutLabel('duplicate'),
    run: () => project.duplicate(),
  },
  {
    label: t('Manage variants', 'Gerenciar variantes'),
    icon: GitBranch,
    run: () => navigation.go('variants'),
  },
]);
</script>

<template>
  <MenuButton :items="items">
    <button
      type="button"
      class="plain row"
      aria-haspopup="menu"
      data-testid="variant-switcher"
      :title="t('Variant', 'Variante')"
    >
      <GitBranch :size="14" class="muted" />
      <span class="ellipsis grow">{{ project.current?.name }}</span>
      <ChevronDown :size="14" class="muted" />
    </button>
  </MenuButton>
</template>

<style scoped>
button {
  min-width: 130px;
  max-width: 280px;
  height: 28px;
  padding: 0 8px;
  border: 1px solid var(--border);
  border-radius: 6px;
  font-weight: 500;
  gap: 6px;
}

button:hover {
  border-color: var(--accent);
}
</style>

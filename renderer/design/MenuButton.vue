<script setup lang="ts">
import { NDropdown, type DropdownOption } from 'naive-ui';
import { computed, h } from 'vue';
import type { MenuItem } from './menu-item.ts';

/** Opens a menu from the button in its slot. The arrow keys and Enter work in it. */
const { items, placement = 'bottom-start' } = defineProps<{
  items: (MenuItem | 'divider')[];
  placement?: 'bottom-start' | 'bottom-end';
}>();

function optionOf(item: MenuItem | 'divider', key: number): DropdownOption {
  if (item === 'divider') return { type: 'divider', key };
  const { icon, label, hint, disabled } = item;
  return {
    key,
    disabled,
    props: { role: 'menuitem' },
    icon: icon && (() => h(icon, { size: 15 })),
    label: () =>
      h('span', { class: 'row' }, [
        h('span', { class: 'grow ellipsis', style: 'max-width: 420px' }, label),
        hint && h('span', { class: 'muted small', style: 'margin-left: 20px' }, hint),
      ]),
  };
}

const options = computed(() => items.map(optionOf));

function choose(key: number): void {
  const item = items[key];
  if (item !== 'divider') item.run();
}
</script>

<template>
  <NDropdown trigger="click" :options="options" :placement="placement" :animated="false" @select="choose">
    <slot />
  </NDropdown>
</template>

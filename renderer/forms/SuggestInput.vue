<script setup lang="ts">
import { nextTick, ref, shallowRef, useId, useTemplateRef } from 'vue';
import type { Suggest, Suggestion } from './suggestions.ts';

/** A text box that offers words as it is typed in. Any text may stand: a suggestion is taken only when chosen. */
defineOptions({ inheritAttrs: false });
const { suggest, eager } = defineProps<{
  suggest: Suggest;
  /** The best suggestion is marked as soon as something is typed, so that Enter takes it. */
  eager?: boolean;
}>();
const content = defineModel<string>({ required: true });
const emit = defineEmits<{ pick: [suggestion: Suggestion, index: number] }>();
const input = useTemplateRef('input');
const listId = useId();
const offered = shallowRef<Suggestion[]>([]);
const marked = ref(-1);
const place = ref<Record<string, string>>({});
const LIST_HEIGHT = 250;

function open(typed = ''): void {
  const box = input.value?.getBoundingClientRect();
  if (!box) return;
  offered.value = suggest(typed);
  marked.value = eager && typed !== '' ? 0 : -1;
  const fitsBelow = box.bottom + LIST_HEIGHT < innerHeight;
  place.value = {
    minWidth: `${box.width}px`,
    maxHeight: `${LIST_HEIGHT}px`,
    ...(box.left + 320 < innerWidth ? { left: `${box.left}px` } : { right: `${innerWidth - box.right}px` }),
    ...(fitsBelow ? { top: `${box.bottom + 3}px` } : { bottom: `${innerHeight - box.top + 3}px` }),
  };
}

function close(): void {
  offered.value = [];
}

function type({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  content.value = target.value;
  open(target.value);
}

function pick(index: number): void {
  const suggestion = offered.value[index];
  close();
  content.value = suggestion.text;
  emit('pick', suggestion, index);
}

/** Runs before the owner's own handlers, which get only the keys that the list has no use for. */
function onKey(event: KeyboardEvent): void {
  const { key } = event;
  const count = offered.value.length;
  if (key === 'ArrowDown' && count === 0 && (event.altKey || suggest('').length > 0)) open();
  else if (count === 0) return;
  else if (key === 'ArrowDown' || key === 'ArrowUp') {
    marked.value =
      key === 'ArrowDown' ? (marked.value + 1) % count : (Math.max(0, marked.value) + count - 1) % count;
    void nextTick(() =>
      document.getElementById(`${listId}-${marked.value}`)?.scrollIntoView({ block: 'nearest' }),
    );
  } else if (key === 'Enter' && marked.value >= 0) pick(marked.value);
  else if (key === 'Tab' && marked.value >= 0 && content.value !== '')
    return void (content.value = offered.value[marked.value].text);
  else return key === 'Escape' || key === 'Enter' ? close() : undefined;
  event.preventDefault();
  event.stopImmediatePropagation();
}

defineExpose({
  open,
  focus: (): void => input.value?.focus({ preventScroll: true }),
  select: (): void => input.value?.select(),
});
</script>

<template>
  <input
    ref="input"
    class="control"
    v-bind="$attrs"
    :value="content"
    autocomplete="off"
    spellcheck="false"
    :role="offered.length > 0 ? 'combobox' : undefined"
    :aria-expanded="offered.length > 0 || undefined"
    :aria-controls="offered.length > 0 ? listId : undefined"
    :aria-activedescendant="offered[marked] && `${listId}-${marked}`"
    @input="type"
    @click="open()"
    @blur.capture="close"
    @keydown.capture="onKey"
  />
  <Teleport v-if="offered.length > 0" to="body">
    <ul :id="listId" role="listbox" class="suggestions" :style="place" @mousedown.prevent>
      <li
        v-for="(suggestion, index) in offered"
        :id="`${listId}-${index}`"
        :key="index"
        role="option"
        class="row"
        :aria-selected="index === marked"
        @click="pick(index)"
      >
        <span class="grow ellipsis">{{ suggestion.text }}</span>
        <span v-if="suggestion.detail" class="muted small">{{ suggestion.detail }}</span>
      </li>
    </ul>
  </Teleport>
</template>

<style scoped>
.suggestions {
  position: fixed;
  z-index: 5000;
  max-width: 420px;
  margin: 0;
  padding: 4px;
  overflow-y: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow);
  list-style: none;
}

li {
  padding: 4px 8px;
  border-radius: 4px;
  cursor: pointer;
}

li:hover {
  background: var(--hover);
}

li[aria-selected='true'] {
  background: var(--accent-soft);
}
</style>

<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { cellText, typedValue } from '../../core/editing/cell-text.ts';
import type { Field } from '../../core/editing/fields.ts';
import { language, sayNumber, t } from '../language.ts';
import { useForm } from './form-context.ts';
import SuggestInput from './SuggestInput.vue';
import { bestMatches, wordsFor, type Suggestion } from './suggestions.ts';

/** Several names or choices, as tags. A column of names can be pasted in. */
defineOptions({ inheritAttrs: false });
const { field, value } = defineProps<{ field: Field; value: unknown }>();
const emit = defineEmits<{ change: [value: unknown] }>();
const form = useForm();
const typed = ref('');
const mostShown = ref(40);

const item = computed(() => (field.shape.kind === 'list' ? field.shape.item : field));
const chosen = computed<unknown[]>(() => (Array.isArray(value) ? value : []));
const names = computed(() => chosen.value.map((one) => cellText(item.value, one, language.value)));
const known = computed(() => new Set(wordsFor(item.value, form.draft)));
const unchosen = computed(() => {
  const taken = new Set(names.value);
  return [...known.value].filter((name) => !taken.has(name));
});

const suggest = (content: string): Suggestion[] =>
  bestMatches(
    unchosen.value.map((text) => ({ text })),
    content,
  );

function change(next: unknown[]): void {
  emit('change', next.length === 0 && !field.required ? undefined : [...new Set(next)]);
}

function addNames(added: string[]): void {
  const values = added
    .map((name) => typedValue(item.value, name, { mark: '.' }))
    .filter((one) => one !== undefined);
  if (values.length > 0) change([...chosen.value, ...values]);
}

/** A name may itself hold a comma or a semicolon, so the text is only split when it is not a name. */
function add(content = typed.value): void {
  typed.value = '';
  const split = (part: string): string[] => (known.value.has(part.trim()) ? [part] : part.split(/[;,]/));
  addNames(content.split(/[\r\n\t]/).flatMap(split));
}

function paste(event: ClipboardEvent): void {
  const content = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\n\t;,]/.test(content)) return;
  event.preventDefault();
  add(content);
}
</script>

<template>
  <div class="names">
    <div class="row">
      <SuggestInput
        v-model="typed"
        v-bind="$attrs"
        eager
        :suggest
        :placeholder="
          typeof field.fallback === 'string' && chosen.length === 0 ? field.fallback : t('Add…', 'Adicionar…')
        "
        @pick="add($event.text)"
        @blur="add()"
        @keydown.enter.prevent="add()"
        @paste="paste"
      />
      <button v-if="unchosen.length > 1" type="button" class="link small" @click="addNames(unchosen)">
        {{ t('All', 'Tudo') }}
      </button>
      <button v-if="chosen.length > 1" type="button" class="link small" @click="change([])">
        {{ t('Clear', 'Limpar') }}
      </button>
    </div>
    <ul v-if="chosen.length > 0">
      <li
        v-for="(name, index) in names.slice(0, mostShown)"
        :key="index"
        class="row small"
        :class="{ unknown: !known.has(name) }"
      >
        <span class="ellipsis">{{ name }}</span>
        <button
          type="button"
          class="plain row"
          :aria-label="`${t('Remove', 'Remover')} ${name}`"
          @click="change(chosen.toSpliced(index, 1))"
        >
          <X :size="12" />
        </button>
      </li>
      <button v-if="chosen.length > mostShown" type="button" class="link small" @click="mostShown += 400">
        + {{ sayNumber(chosen.length - mostShown) }}
      </button>
    </ul>
  </div>
</template>

<style scoped>
.names {
  display: grid;
  gap: 5px;
}

.link {
  flex: none;
}

ul {
  display: flex;
  min-width: 0;
  flex-wrap: wrap;
  margin: 0;
  padding: 0;
  gap: 4px;
}

li {
  max-width: 100%;
  padding: 1px 4px 1px 8px;
  border-radius: 5px;
  background: var(--accent-soft);
  gap: 3px;
}

li.unknown {
  background: var(--bad-soft);
  color: var(--bad);
  text-decoration: line-through;
}

li button {
  padding: 2px;
  color: var(--muted);
}
</style>

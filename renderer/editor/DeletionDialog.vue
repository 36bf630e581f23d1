<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { findList, idOf, itemsOf, type ItemPlace } from '../../core/editing/case-lists.ts';
import { listOf } from '../../core/language/text.ts';
import ModalDialog from '../design/ModalDialog.vue';
import { say, t } from '../language.ts';
import { useVariant } from '../stores/variant.ts';
import { useEditing } from './editing.ts';

const editing = useEditing();
const variant = useVariant();

function byList(places: ItemPlace[] = []): { title: string; names: string }[] {
  return [...Map.groupBy(places, ({ list }) => list)].map(([list, group]) => {
    const items = itemsOf(variant.draft, list);
    return {
      title: say(findList(list)?.many ?? list),
      names: say(
        listOf(
          group.map(({ index }) => idOf(items[index])),
          12,
        ),
      ),
    };
  });
}

const parts = computed(() =>
  [
    {
      heading: t('These go with it:', 'Estes também serão excluídos:'),
      groups: byList(editing.pendingDeletion?.alsoDeleted),
    },
    {
      heading: t('These stay, and no longer mention it:', 'Estes ficam, sem a referência ao que sai:'),
      groups: byList(editing.pendingDeletion?.changed),
    },
  ].filter(({ groups }) => groups.length > 0),
);
</script>

<template>
  <ModalDialog
    v-if="editing.pendingDeletion"
    :title="`${t('Delete', 'Excluir')} ${say(editing.pendingDeletion.what)}?`"
    @close="editing.pendingDeletion = undefined"
    @submit="editing.confirmDeletion()"
  >
    <div v-for="{ heading, groups } in parts" :key="heading">
      <p>{{ heading }}</p>
      <dl>
        <template v-for="{ title, names } in groups" :key="title">
          <dt class="muted">{{ title }}</dt>
          <dd>{{ names }}</dd>
        </template>
      </dl>
    </div>
    <p class="muted small">
      {{ t('One Undo brings it all back.', 'Um único Desfazer traz tudo de volta.') }}
    </p>
    <template #actions>
      <NButton @click="editing.pendingDeletion = undefined">{{ t('Cancel', 'Cancelar') }}</NButton>
      <NButton type="error" attr-type="submit">{{ t('Delete', 'Excluir') }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
dl {
  display: grid;
  margin: 6px 0 0;
  gap: 3px 14px;
  grid-template-columns: auto 1fr;
}

dd {
  margin: 0;
  overflow-wrap: anywhere;
}
</style>

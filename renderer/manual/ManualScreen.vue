<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, useTemplateRef, watchPostEffect } from 'vue';
import { searchable } from '../blocks/table-rows.ts';
import ScreenPage from '../design/ScreenPage.vue';
import SearchBox from '../design/SearchBox.vue';
import SideList from '../design/SideList.vue';
import { t } from '../language.ts';
import { useNavigation } from '../stores/navigation.ts';
import { markdownNodes } from './markdown-nodes.ts';
import { pages } from './pages.ts';

const navigation = useNavigation();
const article = useTemplateRef('article');
const query = ref('');

const place = computed(() => navigation.subject?.split('#') ?? []);
const page = computed(() => pages.find(({ id }) => id === place.value[0]) ?? pages[0]);
const wanted = computed(() => searchable(query.value).trim());
const found = computed(() => pages.filter(({ words }) => words.includes(wanted.value)));

function open(id = page.value.id, anchor = ''): void {
  navigation.go('manual', `${id}#${anchor}`);
}

const PageBody = () => markdownNodes(page.value.tokens, open);

/** Goes to the heading that a link names, or else to the first passage that the search finds. */
watchPostEffect(() => {
  const [, anchor] = place.value;
  const passages = [
    ...(article.value?.querySelectorAll<HTMLElement>('h1, h2, h3, h4, p, li, tr, pre') ?? []),
  ];
  const hits = wanted.value
    ? passages.filter((passage) => searchable(passage.textContent).includes(wanted.value))
    : [];
  for (const passage of passages) passage.classList.toggle('found', hits.includes(passage));
  const target = passages.find((passage) => anchor && passage.dataset.anchor === anchor) ?? hits.at(0);
  (target ?? article.value)?.scrollIntoView();
});
</script>

<template>
  <ScreenPage flush title="Manual" :subtitle="t('', 'O manual está em inglês.')">
    <template #actions>
      <NButton @click="navigation.back()">
        <template #icon><ArrowLeft /></template>
        {{ t('Back', 'Voltar') }}
      </NButton>
    </template>
    <template #side>
      <SearchBox
        v-model="query"
        class="search"
        :label="t('Search the manual', 'Buscar no manual')"
        :width="243"
      />
      <SideList
        :label="t('Pages', 'Páginas')"
        :items="found"
        :model-value="page.id"
        @update:model-value="open"
      />
      <p v-if="found.length === 0" class="muted padded">
        {{ t('No page has those words.', 'Nenhuma página tem essas palavras.') }}
      </p>
    </template>
    <div class="reader" tabindex="0">
      <article ref="article" :key="page.id" lang="en"><PageBody /></article>
    </div>
  </ScreenPage>
</template>

<style scoped>
.search {
  margin: 10px 8px 0;
}

.reader {
  height: 100%;
  overflow-y: auto;
  background: var(--surface);
}

article {
  max-width: 920px;
  margin: 0 auto;
  padding: 28px 40px 60px;
  font-size: 14px;
  line-height: 1.6;
}

article :deep(*) {
  scroll-margin-top: 24px;
}

article :deep(h1) {
  font-size: 24px;
}

article :deep(h2) {
  margin-top: 30px;
  font-size: 18px;
}

article :deep(:is(h3, h4)) {
  margin-top: 20px;
  font-size: 15px;
}

article :deep(:is(p, ul, ol, pre, .table)) {
  margin: 10px 0;
}

article :deep(a) {
  text-decoration: none;
}

article :deep(:is(code, pre)) {
  padding: 1px 4px;
  border-radius: 4px;
  background: var(--hover);
  font: 12.5px/1.5 var(--font-code);
}

article :deep(pre) {
  padding: 10px 14px;
  overflow-x: auto;
}

article :deep(img) {
  max-width: 100%;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

article :deep(.table) {
  overflow-x: auto;
}

article :deep(table) {
  min-width: 60%;
  border-collapse: collapse;
  font-size: 13px;
}

article :deep(:is(th, td)) {
  padding: 5px 16px 5px 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}

article :deep(.found) {
  background: var(--caution-soft);
}
</style>

import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { createSSRApp, h } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { markdownNodes } from '../../../renderer/manual/markdown-nodes.ts';
import { anchorOf, imageAddress, pages } from '../../../renderer/manual/pages.ts';

const inlineTokens = (page) => page.tokens.flatMap((token) => token.children ?? []);
const anchorsOf = ({ tokens }) =>
  tokens.flatMap((token, index) =>
    token.type === 'heading_open' ? anchorOf(tokens[index + 1].content) : [],
  );

test('every link between pages and every image of the manual resolves', () => {
  const broken = pages.flatMap((page) =>
    inlineTokens(page).flatMap((token) => {
      if (token.type === 'image')
        return imageAddress(token.attrGet('src')) ? [] : `${page.id}: ${token.attrGet('src')}`;
      const [link, file = page.id, anchor] =
        /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(token.attrGet('href') ?? '/') ?? [];
      const target = pages.find(({ id }) => id === file);
      return !link || (target && (!anchor || anchorsOf(target).includes(anchor)))
        ? []
        : `${page.id}: ${link}`;
    }),
  );
  expect(pages.length).toBeGreaterThan(1);
  expect(broken).toEqual([]);
});

test('markup in a page stays text, and only links within the manual are live', async () => {
  const source =
    '## Title\n\n<img src=x> [in](workbench.md#results) [out](https://example.org)\n\n- a `b`\n\n| c |\n| - |\n| d |';
  const nodes = markdownNodes(new MarkdownIt().parse(source, {}), () => {});
  const html = (await renderToString(createSSRApp(() => h('div', nodes)))).replace(/<!--.*?-->/g, '');
  expect(html).toContain('<h2 data-anchor="title">Title</h2>');
  expect(html).toContain(
    '&lt;img src=x&gt; <a href="#" class="link">in</a> <span title="https://example.org">out</span>',
  );
  expect(html).toContain('<li>a <code>b</code></li>');
  expect(html).toContain('<td>d</td>');
});

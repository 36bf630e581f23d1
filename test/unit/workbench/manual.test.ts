import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { createSSRApp, h } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { markdownNodes } from '../../../renderer/manual/markdown-nodes.ts';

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

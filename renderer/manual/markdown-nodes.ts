import type { Token } from 'markdown-it';
import { h, type VNodeChild } from 'vue';
import { anchorOf, imageAddress, pages } from './pages.ts';

type Follow = (page: string | undefined, anchor: string | undefined) => void;

/** Only links within the manual are live: the window never leaves the workbench. */
function link(address: string, children: VNodeChild[], follow: Follow): VNodeChild {
  const [, file, anchor] = /^(?:\.\/)?(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(address) ?? [];
  const known = file === undefined ? anchor !== undefined : pages.some(({ id }) => id === file);
  if (!known) return h('span', { title: address }, children);
  const onClick = (event: Event): void => {
    event.preventDefault();
    follow(file, anchor && decodeURIComponent(anchor));
  };
  return h('a', { href: '#', class: 'link', onClick }, children);
}

function leaf(token: Token, follow: Follow): VNodeChild {
  switch (token.type) {
    case 'inline':
      return markdownNodes(token.children ?? [], follow);
    case 'softbreak':
      return ' ';
    case 'code_inline':
      return h('code', token.content);
    case 'fence':
    case 'code_block':
      return h('pre', token.content);
    case 'image':
      return h('img', { src: imageAddress(String(token.attrGet('src'))), alt: token.content });
    default:
      return token.tag ? h(token.tag) : token.content;
  }
}

function element(opening: Token, heading: string, children: VNodeChild[], follow: Follow): VNodeChild {
  if (opening.hidden) return children;
  if (opening.tag === 'a') return link(String(opening.attrGet('href')), children, follow);
  if (opening.tag === 'table') return h('div', { class: 'table' }, h('table', children));
  const anchor = opening.type === 'heading_open' ? anchorOf(heading) : undefined;
  return h(opening.tag, { ...Object.fromEntries(opening.attrs ?? []), 'data-anchor': anchor }, children);
}

/** Builds the page from markdown-it's tokens, so that no text is ever parsed as HTML. */
export function markdownNodes(tokens: Token[], follow: Follow): VNodeChild[] {
  const levels: VNodeChild[][] = [[]];
  const openings: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.nesting === 1) {
      openings.push(token);
      levels.push([]);
      continue;
    }
    const opening = token.nesting === -1 ? openings.pop() : undefined;
    const node = opening
      ? element(opening, tokens[index - 1].content, levels.pop() ?? [], follow)
      : leaf(token, follow);
    levels.at(-1)?.push(node);
  }
  return levels[0];
}

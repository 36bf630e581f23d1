import { both, type Words } from '../language/text.ts';
import type { Block, Choice, Proposal } from './blocks.ts';

/** Says which option of a choice the blocks after it belong to. */
export interface Label {
  kind: 'label';
  text: Words;
}

export type PrintedBlock = Exclude<Block, Choice | Proposal> | Label;

/** The blocks as a medium without clicks shows them: each choice opened at its printed options. */
export function printedBlocks(blocks: readonly Block[]): PrintedBlock[] {
  return blocks.flatMap((block): PrintedBlock[] => {
    if (block.kind === 'proposal' || (block.kind === 'table' && block.printRows === 0)) return [];
    if (block.kind !== 'choice') return [block];
    return block.printed.flatMap((value) => {
      const inner = printedBlocks(block.blocks(value));
      const option = block.options.find((candidate) => candidate.value === value)?.label ?? value;
      if (inner.length === 0 || block.options.length === 1) return inner;
      const label = both`${block.label}: ${option}`;
      const [first, ...rest] = inner;
      return first.kind === 'label'
        ? [{ kind: 'label', text: both`${label} · ${first.text}` }, ...rest]
        : [{ kind: 'label', text: label }, ...inner];
    });
  });
}

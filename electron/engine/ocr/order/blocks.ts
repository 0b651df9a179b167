import { quantile } from '#shared/maths/statistics';
import { overlapAcross, type Piece } from './pieces';

/** Consecutive lines. Its left and right are quartiles of theirs, so that one long line does not widen it. */
interface Block {
  pieces: Piece[];
  isColumn: boolean;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function blockOf(pieces: Piece[], isColumn: boolean): Block {
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const [lefts, rights] = [pieces.map(({ left }) => left), pieces.map(({ right }) => right)];
  const [top, bottom] = [first.middle - first.height / 2, last.middle + last.height / 2];
  return { pieces, isColumn, left: quantile(lefts, 0.25), right: quantile(rights, 0.75), top, bottom };
}

/**
 * Breuel's reading order, by topological sort. A block comes after those above it, and after the columns on the side
 * where the script starts, unless a block that spans both lies between them.
 */
export function sortBlocks(blocks: readonly Block[], rightToLeft: boolean): Block[] {
  const fromTop = blocks.toSorted((a, b) => a.top - b.top);
  const precedes = (a: Block, b: Block): boolean => {
    if (overlapAcross(a, b)) return a.top < b.top;
    const isBeside = a.top < b.bottom && b.top < a.bottom;
    const separates = (c: Block): boolean =>
      overlapAcross(c, a) && overlapAcross(c, b) && c.top > b.top === c.top < a.top;
    return a.left < b.left !== rightToLeft && (isBeside || a.isColumn || b.isColumn) && !blocks.some(separates);
  };
  const [seen, sorted] = [new Set<Block>(), [] as Block[]];
  const visit = (block: Block): void => {
    seen.add(block);
    for (const other of fromTop) if (!seen.has(other) && precedes(other, block)) visit(other);
    sorted.push(block);
  };
  for (const block of fromTop) if (!seen.has(block)) visit(block);
  return sorted;
}

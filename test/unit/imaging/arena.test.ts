import { expect, test } from 'vitest';
import { Arena, ARENA_BYTES } from '#electron/imaging/arena';
import { labelComponents } from '#electron/imaging/components';
import { threshold } from '#electron/imaging/masks';
import { dilate } from '#electron/imaging/morphology';
import { turnUpright } from '#electron/imaging/orientation';
import { quadrants } from '../../support/swatches';

const picture = quadrants(90, 60);
const borrowedCopy = (arena: Arena) => turnUpright(turnUpright(picture, 3), 3, arena);

test('what a kernel makes of a borrowed picture is owned, and outlasts the arena and the next', () => {
  const work = (from: typeof picture) => new Map([['all', [dilate(from, 2), labelComponents(threshold(from, 99))]]]);
  let kept;
  {
    using arena = new Arena();
    const borrowed = borrowedCopy(arena);
    expect(Arena.lenderOf(borrowed.data)).toBe(arena);
    kept = work(borrowed);
  }
  using next = new Arena();
  next.bytes(1e6).fill(1);
  expect(kept).toEqual(work(picture));
});

test("a borrowed picture never shows the next arena's pixels, however it was kept", () => {
  const arena = new Arena();
  const borrowed = borrowedCopy(arena);
  const [spread, cloned, bare] = [{ ...borrowed }, structuredClone(borrowed), { ...picture, data: borrowed.data }];
  arena[Symbol.dispose]();
  using next = new Arena();
  next.bytes(1e6).fill(1);
  expect([spread.data, cloned.data]).toEqual([undefined, undefined]);
  for (const use of [() => borrowed.data, () => dilate(bare, 1), () => arena.bytes(1)])
    expect(use).toThrow('after its arena was released');
});

test('two arenas at once keep apart, and one kernel can read from both', () => {
  using first = new Arena();
  using second = new Arena();
  const turned = turnUpright(borrowedCopy(first), 3, second);
  expect([...turnUpright(turned, 3, first).data]).toEqual([...picture.data]);
});

test('a full arena gives ordinary memory, and its pictures still serve', () => {
  using arena = new Arena();
  const borrowed = borrowedCopy(arena);
  arena.bytes(ARENA_BYTES - 30_000);
  expect(Arena.lenderOf(borrowedCopy(arena).data)).toBeUndefined();
  expect(dilate(borrowed, 1)).toEqual(dilate(picture, 1));
});

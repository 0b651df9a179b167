import type { Point, Size } from '#shared/maths/geometry';

/** Lines that are sampled in each row of pixels. */
const SUBROWS = 4;

/** Calls `paint` with each pixel that the outlines reach by the even-odd rule, and the share of it that they cover. */
export function fillOutlines(
  { width, height }: Size,
  rings: readonly (readonly Point[])[],
  paint: (pixel: number, cover: number) => void,
): void {
  const crossings = new Map<number, number[]>();
  for (const ring of rings) {
    for (const [index, [x, y]] of ring.entries()) {
      const [toX, toY] = ring[(index + 1) % ring.length];
      const [first, end] = [Math.min(y, toY), Math.max(y, toY)].map((limit) => Math.ceil(limit * SUBROWS - 0.5));
      for (let line = Math.max(0, first); line < Math.min(end, height * SUBROWS); line++) {
        if (!crossings.has(line)) crossings.set(line, []);
        crossings.get(line)?.push(x + ((toX - x) * ((line + 0.5) / SUBROWS - y)) / (toY - y));
      }
    }
  }
  const covers = new Float32Array(width);
  for (const row of new Set([...crossings.keys()].map((line) => Math.floor(line / SUBROWS)))) {
    covers.fill(0);
    for (let line = row * SUBROWS; line < (row + 1) * SUBROWS; line++) {
      const xs = crossings.get(line)?.sort((a, b) => a - b) ?? [];
      for (let at = 0; at + 1 < xs.length; at += 2) {
        const [from, to] = [Math.max(0, xs[at]), Math.min(width, xs[at + 1])];
        for (let x = Math.floor(from); x < to && from < to; x++)
          covers[x] += (Math.min(to, x + 1) - Math.max(from, x)) / SUBROWS;
      }
    }
    for (let x = 0; x < width; x++) if (covers[x] > 0) paint(row * width + x, Math.min(1, covers[x]));
  }
}

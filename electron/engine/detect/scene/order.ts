import { bounds, middleOf, type Quad } from '#shared/maths/geometry';

/** A row holds what begins in the upper half of its first, and of the shortest in it. */
export function inReadingOrder<Outlined extends { corners: Quad }>(outlines: readonly Outlined[]): Outlined[] {
  const rows: { end: number; outlines: Outlined[] }[] = [];
  for (const outline of outlines.toSorted((a, b) => bounds(a.corners)[1] - bounds(b.corners)[1])) {
    const [, top, , height] = bounds(outline.corners);
    if (top >= (rows.at(-1)?.end ?? -Infinity)) rows.push({ end: Infinity, outlines: [] });
    const row = rows[rows.length - 1];
    row.end = Math.min(row.end, top + height / 2);
    row.outlines.push(outline);
  }
  return rows.flatMap((row) => row.outlines.sort((a, b) => middleOf(a.corners)[0] - middleOf(b.corners)[0]));
}

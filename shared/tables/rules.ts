import { bounds, overlaps, widened, type Box, type Point } from '../maths/geometry';
import type { Rule } from './table';

/** Where a rule starts and ends, along its own direction. */
export function extentOf({ runsDown, points }: Rule): [start: number, end: number] {
  return [points[0][Number(runsDown)], points[points.length - 1][Number(runsDown)]];
}

/** The y of a rule at this x, or the x of one that runs down at this y. Beyond its ends it goes on level. */
export function levelAt({ runsDown, points }: Rule, along: number): number {
  const [u, v] = runsDown ? [1, 0] : [0, 1];
  const next = points.findIndex((point) => point[u] > along);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1][v];
  const [a, b] = [points[next - 1], points[next]];
  return a[v] + ((b[v] - a[v]) * (along - a[u])) / (b[u] - a[u]);
}

/** Whether one of the rules passes between two points. */
export function isParted(rules: readonly Rule[], a: Point, b: Point): boolean {
  return rules.some((rule) => {
    const [u, v] = rule.runsDown ? [1, 0] : [0, 1];
    const [[start, end], along] = [extentOf(rule), (a[u] + b[u]) / 2];
    return start <= along && along <= end && a[v] < levelAt(rule, a[u]) !== b[v] < levelAt(rule, b[u]);
  });
}

/** Joins the parts of each rule, which a crossing breaks, and takes a double rule for one. */
export function joinRules(parts: readonly Rule[], reach: number): Rule[] {
  const joined: Rule[] = [];
  for (const part of parts.toSorted((a, b) => extentOf(a)[0] - extentOf(b)[0])) {
    const [start] = extentOf(part);
    const earlier = joined.find(
      (rule) =>
        rule.runsDown === part.runsDown &&
        start < extentOf(rule)[1] + 2 * reach &&
        Math.abs(levelAt(rule, start) - levelAt(part, start)) < reach,
    );
    if (earlier)
      earlier.points.push(...part.points.filter((point) => point[Number(part.runsDown)] > extentOf(earlier)[1]));
    else joined.push({ ...part, points: [...part.points] });
  }
  return joined;
}

/** The groups of rules that cross or meet one another. */
export function gridsOf(rules: readonly Rule[], reach: number): Rule[][] {
  const boxes = new Map(rules.map((rule) => [rule, widened(bounds(rule.points), reach)]));
  const meet = (a: Rule, b: Rule): boolean =>
    a.runsDown !== b.runsDown && overlaps(boxes.get(a) as Box, boxes.get(b) as Box);
  const left = new Set(rules);
  const grids: Rule[][] = [];
  for (const first of left) {
    const grid = new Set([first]);
    // Both loops follow what is added to their sets, and taken from them.
    for (const rule of grid) for (const other of left) if (meet(rule, other)) grid.add(other);
    for (const rule of grid) left.delete(rule);
    if (grid.size > 1) grids.push([...grid]);
  }
  return grids;
}

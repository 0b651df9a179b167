import { boxAround, type Box } from '#shared/maths/geometry';
import { median } from '#shared/maths/statistics';
import { crop } from '../../../imaging/crop';
import type { Family } from './bubbles';
import type { Captions } from './captions';
import { componentBoxes, type Sheet } from './sheet';

type Axis = 0 | 1;

/** How far away the next bubble of a row, and of a column, may be, in bubble sizes. */
const REACH = [12, 7] as const;

/** The slope by which a line may stray: two degrees. */
const SKEW = 0.035;

/** A step this many times longer than its neighbours ends a run. A list allows more, as its entries vary in length. */
const WIDER = { grid: 1.35, list: 1.9 };

/** Bubbles that stand together: a grid, a row or a list. */
export interface Block {
  isRound: boolean;
  /** From the top, each from the left. */
  rows: Box[][];
  /** From the left, each from the top. */
  columns: Box[][];
  box: Box;
}

interface Step {
  to: Box;
  length: number;
  /** Whether there is text in the gap, and how many rules cross it. */
  hasText: boolean;
  rules: number;
}

export function findBlocks({ isRound, boxes }: Family, sheet: Sheet, captions: Captions): Block[] {
  const stepsAlong = (axis: Axis): Step[][] => linesOf(boxes, axis).map((line) => stepsOf(line, axis, sheet, captions));
  const rows = stepsAlong(0).flatMap((steps) => runsOf(steps, endsRow));
  const inGrid = new Set(rows.filter(({ length }) => length > 1).flat());
  const columns = stepsAlong(1).flatMap((steps) =>
    runsOf(steps, (step, beside) => endsColumn(step, beside, inGrid.has(step.to))),
  );
  return connected([...rows, ...columns]).map((members) => {
    const own = (runs: Box[][], axis: Axis): Box[][] =>
      runs.filter(([first]) => members.has(first)).sort(([a], [b]) => a[axis] - b[axis]);
    return { isRound, rows: own(rows, 1), columns: own(columns, 0), box: boxAround([...members]) };
  });
}

/** Chains of boxes, each of which is the nearest in line with the one before. A chain follows a slightly skewed scan. */
function linesOf(boxes: readonly Box[], axis: Axis): Box[][] {
  const cross = 1 - axis;
  const lines: Box[][] = [];
  for (const box of boxes.toSorted((a, b) => a[axis] - b[axis])) {
    const before = lines.findLast((line) => {
      const last = line[line.length - 1];
      const isInLine = Math.abs(box[cross] - last[cross]) < 0.25 * box[cross + 2] + SKEW * (box[axis] - last[axis]);
      return isInLine && box[axis] - last[axis] < REACH[axis] * box[axis + 2];
    });
    if (before) before.push(box);
    else lines.push([box]);
  }
  return lines;
}

/** The step to each box from the one before. The first has an infinite length. */
function stepsOf(line: readonly Box[], axis: Axis, { rules }: Sheet, captions: Captions): Step[] {
  return line.map((to, index) => {
    if (index === 0) return { to, length: Infinity, hasText: false, rules: 0 };
    const [x, y, width, height] = line[index - 1];
    const gap: Box =
      axis === 0
        ? [x + width, y + height / 4, to[0] - x - width, height / 2]
        : [x + width / 4, y + height, width / 2, to[1] - y - height];
    return {
      to,
      length: to[axis] - line[index - 1][axis],
      hasText: captions.in(gap).length > 0,
      rules: componentBoxes(crop(axis === 0 ? rules.down : rules.across, gap)).length,
    };
  });
}

function runsOf(steps: readonly Step[], ends: (step: Step, beside: Step[]) => boolean): Box[][] {
  const runs: Box[][] = [];
  for (const [index, step] of steps.entries()) {
    const beside = [...steps.slice(Math.max(1, index - 2), index), ...steps.slice(index + 1, index + 3)];
    if (index === 0 || ends(step, beside)) runs.push([]);
    runs[runs.length - 1].push(step.to);
  }
  return runs;
}

/** Words between every two bubbles are their labels. Words between only some begin the next question. */
function endsRow(step: Step, beside: readonly Step[]): boolean {
  // One rule separates the cells of a table, and two separate one panel from the next.
  if (!step.hasText) return step.rules > 1 || isWider(step, beside, WIDER.grid);
  const labelled = beside.filter(({ hasText }) => hasText);
  return step.rules > 0 || labelled.length < beside.length / 2 || isWider(step, beside, WIDER.list);
}

function endsColumn(step: Step, beside: readonly Step[], isInGrid: boolean): boolean {
  if (isInGrid) return step.hasText || isWider(step, beside, WIDER.grid);
  return step.hasText || step.rules > 0 || isWider(step, beside, WIDER.list);
}

function isWider({ length }: Step, beside: readonly Step[], factor: number): boolean {
  return beside.length > 0 && length > factor * -median(beside.map((step) => -step.length));
}

/** Merges the runs that share a box into connected sets. */
function connected(runs: readonly Box[][]): Set<Box>[] {
  const groupOf = new Map<Box, Set<Box>>();
  for (const run of runs) {
    const group = new Set([...new Set(run.map((box) => groupOf.get(box) ?? [box]))].flatMap((boxes) => [...boxes]));
    for (const box of group) groupOf.set(box, group);
  }
  return [...new Set(groupOf.values())];
}

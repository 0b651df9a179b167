import { afterEach, expect, test, vi } from 'vitest';
import { FILTER_REGISTRY } from '#electron/engine/enhance/filters/index';
import { bounds } from '#shared/maths/geometry';
import type { Filter } from '#shared/page/recipe';
import { drawTextSheet, photograph } from '../../support/drawing';
import { levelAt, painted, scanned, shareIn } from './pictures';

// Filters are made to wipe out a paragraph, as a fault in them would. All else is real.

const { photo } = photograph((await drawTextSheet(1, { dpi: 110 })).sheet, { tilt: [4, 2, 1] });
const PARAGRAPH = [0.15, 0.4, 0.6, 0.12] as const;

function breakFilter(name: Filter) {
  const { apply } = FILTER_REGISTRY[name];
  return vi.spyOn(FILTER_REGISTRY[name], 'apply').mockImplementation(async (...args) => {
    const { picture, tone } = await apply(...args);
    const [left, top, across, down] = PARAGRAPH;
    const isWiped = (x: number, y: number) => x > left && x < left + across && y > top && y < top + down;
    const level = (x: number, y: number, channel: number) =>
      isWiped(x / picture.width, y / picture.height) ? 255 : levelAt(picture, x, y, channel);
    return { picture: painted(picture, picture.channels, level), tone };
  });
}

afterEach(() => void vi.restoreAllMocks());

test.each<[Filter[], Filter]>([
  [[], 'auto'],
  [['auto'], 'color'],
  [['auto', 'color'], 'original'],
])('where %j would lose text, a new page gets %s and keeps it', async (broken, chosen) => {
  const faults = broken.map(breakFilter);
  const [{ recipe, review, picture }] = await scanned(photo);
  for (const fault of faults) expect(fault).toHaveBeenCalled();
  expect([recipe.filter, review]).toEqual([chosen, []]);
  expect(shareIn(picture, PARAGRAPH, (level) => level < 150)).toBeGreaterThan(0.02);
});

test.each(['color', 'gray', 'bw'] as const)(
  '%s, chosen by name, stays, and what it loses is marked',
  async (filter) => {
    breakFilter(filter);
    const [{ recipe, review }] = await scanned(photo, { filter });
    expect([recipe.filter, review.map(({ reason }) => reason)]).toEqual([filter, ['faded']]);
    const [, pageTop, , pageHeight] = bounds(recipe.corners!);
    const [, top, , height] = bounds(review[0].places.flat());
    expect((top + height / 2 - pageTop) / pageHeight).toBeCloseTo(PARAGRAPH[1] + PARAGRAPH[3] / 2, 1);
  },
);

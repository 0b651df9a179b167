import { expect, test } from 'vitest';
import { findFeatures } from '#electron/engine/forms/align/features/index';
import { distance, type Point } from '#shared/maths/geometry';
import { painted } from '../clean/pictures';

test("KAZE finds a dot in its place on a picture whose pyramid would overflow OpenCV's memory", () => {
  const dot: Point = [1500, 1700];
  const picture = painted({ width: 2000, height: 2000 }, 1, (x, y) =>
    distance([x + 0.5, y + 0.5], dot) < 12 ? 0 : 255,
  );
  const [strongest] = findFeatures(picture, 'kaze', 10).points;
  expect(distance(strongest, dot)).toBeLessThan(2);
});

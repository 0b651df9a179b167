import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxCorners, isConvex, type Quad, type Segment } from '#shared/maths/geometry';
import { moveCorner, moveSide, shifted, sideOf, snapCorner, snapSide } from '#shared/maths/quad-editing';

const PICTURE = { width: 1000, height: 1000 };
const SQUARE = boxCorners([200, 200, 600, 600]);
const TOP: Segment = [
  [100, 100],
  [900, 100],
];
const LEFT: Segment = [
  [80, 130],
  [80, 900],
];

test('no run of drags makes the quad cross itself or strands a corner far outside the picture', () => {
  const far = fc.integer({ min: -2000, max: 3000 });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat(3), fc.tuple(far, far)), { maxLength: 20 }), (drags) => {
      let quad: Quad = SQUARE;
      for (const [isCorner, index, point] of drags) {
        quad = isCorner
          ? moveCorner(quad, index, point, PICTURE)
          : moveSide(quad, index, shifted(sideOf(quad, index), point), PICTURE);
        expect(isConvex(quad)).toBe(true);
        expect(Math.max(...quad.flat().map((value) => Math.abs(value - 500)))).toBeLessThan(801);
      }
    }),
  );
});

test('a corner may go a little outside the picture', () => {
  expect(moveCorner(SQUARE, 0, [-50, 20], PICTURE)[0]).toEqual([-50, 20]);
});

test('the ends of a side slide along the sides beside it', () => {
  const tapered: Quad = [
    [300, 200],
    [700, 200],
    [900, 600],
    [100, 600],
  ];
  expect(moveSide(tapered, 0, shifted(sideOf(tapered, 0), [77, 200]), PICTURE)).toEqual([
    [200, 400],
    [800, 400],
    [900, 600],
    [100, 600],
  ]);
});

test('a corner snaps to where two edges would meet, or onto one, or not at all', () => {
  expect(snapCorner([85, 104], [TOP, LEFT], 10)).toEqual([80, 100]);
  expect(snapCorner([500, 106], [TOP, LEFT], 10)).toEqual([500, 100]);
  expect(snapCorner([500, 120], [TOP, LEFT], 10)).toEqual([500, 120]);
});

test('a side snaps only to an edge that runs along it', () => {
  const crossing: Segment = [
    [500, 0],
    [500, 900],
  ];
  const side: Segment = [
    [200, 95],
    [800, 115],
  ];
  expect(snapSide(side, [crossing, TOP], 10)).toBe(TOP);
  expect(snapSide(side, [crossing], 10)).toBe(side);
});

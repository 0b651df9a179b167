import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pageMap } from '#electron/engine/geometry/page-map';
import { coveringQuad } from '#electron/engine/geometry/quads';
import { between, boxCorners, distance, turn, type Point } from '#shared/maths/geometry';
import { paperSize, trueProportions } from '#shared/page/paper';
import { FILTERS, KINDS, recipeSchema, UNTOUCHED, type Recipe } from '#shared/page/recipe';
import { PAGE_PAPERS } from '#shared/page/sheet';
import { pose } from '../../support/drawing';

const info = { width: 1200, height: 1600, dpi: null, focalLength: null };
const real = (min: number, max: number) => fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);
const point = fc.tuple(real(0, 1), real(0, 1));
const tilt = fc.tuple(real(-35, 35), real(-25, 25), real(-20, 20));
const corners = tilt.map((angles) => pose({ width: 210, height: 297 }, info, { tilt: angles }));
const mesh = (most: number) =>
  fc.array(real(-most, most), { minLength: 24, maxLength: 24 }).map((offsets) => ({ columns: 4, rows: 3, offsets }));

const anyRecipe: fc.Arbitrary<Recipe> = fc.record({
  version: fc.constant(1 as const),
  corners: fc.option(corners),
  half: fc.constantFrom(null, 'left' as const, 'right' as const),
  alignment: fc.option(
    fc.record({
      size: fc.constant({ width: 600, height: 800 }),
      homography: fc.constant([0.5, 0.05, -20, -0.04, 0.52, 10, 1e-5, 2e-5, 1] as const),
      mesh: fc.option(mesh(8)),
    }),
    { freq: 2 },
  ),
  item: fc.option(fc.integer({ min: 1, max: 9 })),
  kind: fc.constantFrom(...KINDS),
  isKindChosen: fc.boolean(),
  paper: fc.constantFrom(...PAGE_PAPERS),
  curve: fc.option(mesh(0.03)),
  turns: fc.nat(3),
  skew: real(-15, 15),
  margin: real(0, 0.1),
  book: fc.option(
    fc.record({
      paper: fc.constant({ width: 135, height: 210 }),
      window: fc.tuple(real(0, 0.05), real(0, 0.05), real(0.9, 0.95), real(0.9, 0.95)),
      print: fc.constant([0.1, 0.1, 0.8, 0.8] as const),
      adjustment: fc.record({
        across: real(-0.02, 0.02),
        down: real(-0.02, 0.02),
        zoom: real(1, 1.5),
        isTrimmed: fc.boolean(),
      }),
    }),
    { freq: 2 },
  ),
  filter: fc.constantFrom(...FILTERS),
  brightness: real(-1, 1),
  contrast: real(-1, 1),
  sharpness: real(-1, 1),
  fingers: fc.boolean(),
  warper: fc.constantFrom('kernel', 'opencv'),
  marks: fc.array(fc.record({ id: fc.uuid(), kind: fc.constant('wipe' as const), place: corners }), { maxLength: 2 }),
  redactions: fc.array(corners, { maxLength: 2 }),
  typedWords: fc.constant([]),
  redoOcr: fc.boolean(),
});

const HAVE_DEFAULTS = [
  'fingers',
  'item',
  'kind',
  'isKindChosen',
  'paper',
  'warper',
  'book',
  'marks',
  'typedWords',
  'redoOcr',
];

describe('the recipe parser', () => {
  it('returns any recipe from its JSON', () => {
    fc.assert(
      fc.property(anyRecipe, (recipe) => {
        expect(recipeSchema.parse(JSON.parse(JSON.stringify(recipe)))).toEqual(recipe);
      }),
    );
  });

  it('refuses a recipe that lacks a key, or has nonsense in one', () => {
    const nonsense = fc.constantFrom<unknown>(undefined, 'text', NaN, Infinity, 99, {}, [[1]]);
    fc.assert(
      fc.property(anyRecipe, fc.constantFrom(...Object.keys(UNTOUCHED)), nonsense, (recipe, key, value) => {
        fc.pre(!HAVE_DEFAULTS.includes(key) || value !== undefined);
        // Any whole number is an item's.
        fc.pre(key !== 'item' || !Number.isInteger(value));
        expect(recipeSchema.safeParse({ ...recipe, [key]: value }).success).toBe(false);
      }),
    );
  });

  it('leaves the fingers in a recipe that was written without that step', () => {
    expect(recipeSchema.parse({ ...UNTOUCHED, fingers: undefined }).fingers).toBe(false);
  });

  it('refuses a curve whose offsets do not fill its nodes', () => {
    expect(recipeSchema.safeParse({ ...UNTOUCHED, curve: { columns: 2, rows: 2, offsets: [0, 0] } }).success).toBe(
      false,
    );
  });
});

describe('the page map', () => {
  it('brings a point back from the original', () => {
    fc.assert(
      fc.property(anyRecipe, point, (recipe, share) => {
        const { toOriginal, toPage } = pageMap(recipe, info);
        expect(distance(toPage(toOriginal(share)), share)).toBeLessThan(1e-4);
      }),
    );
  });

  it('turns the finished page, whatever came before', () => {
    fc.assert(
      fc.property(anyRecipe, point, (recipe, [x, y]) => {
        const [before, after] = [recipe.turns, (recipe.turns + 1) % 4].map((turns) =>
          pageMap({ ...recipe, turns }, info),
        );
        expect(after.size).toEqual({ width: before.size.height, height: before.size.width });
        expect(distance(after.toOriginal([1 - y, x]), before.toOriginal([x, y]))).toBeLessThan(1e-6);
      }),
    );
  });

  it('covers all of a box, even on a curved page', () => {
    fc.assert(
      fc.property(anyRecipe, point, real(0.02, 0.5), real(0, 1), (recipe, [x, y], side, along) => {
        const { toOriginal } = pageMap(recipe, info);
        const box = boxCorners([x / 2, y / 2, 0.5, side]);
        const cover = coveringQuad(box, toOriginal);
        const outline = box.map((from, index) => toOriginal(between(from, box[(index + 1) % 4], along)));
        const inside = (place: Point, from: Point, to: Point) => turn(from, to, place) / distance(from, to);
        const depths = outline.flatMap((place) =>
          cover.map((from, index) => inside(place, from, cover[(index + 1) % 4])),
        );
        expect(Math.min(...depths)).toBeGreaterThan(-0.25);
      }),
    );
  });
});

describe('true proportions', () => {
  const error = (measured: number, truth: number) => Math.abs(measured / truth - 1);

  it('come out within 2% from any ordinary view, head-on included', () => {
    fc.assert(
      fc.property(real(0.25, 1.6), tilt, (truth, angles) => {
        const seen = pose({ width: 300 * truth, height: 300 }, info, { tilt: angles });
        expect(error(trueProportions(seen, info), truth)).toBeLessThan(0.022);
      }),
    );
  });

  it('hardly move when a corner of a head-on view is two pixels off', () => {
    const [first, ...rest] = pose({ width: 260, height: 300 }, info, { tilt: [1, 0.5, 2] });
    fc.assert(
      fc.property(real(-2, 2), real(-2, 2), (x, y) => {
        expect(error(trueProportions([[first[0] + x, first[1] + y], ...rest], info), 260 / 300)).toBeLessThan(0.005);
      }),
    );
  });

  it('use the focal length from EXIF where the view alone cannot tell it', () => {
    // A picture with wide borders added has the same lens, and so a short one for its size.
    const wide = { ...info, width: 2400, height: 3200 };
    const seen = pose({ width: 260, height: 300 }, info, { tilt: [35, 0, 0] }).map(([x, y]) => [
      x + 600,
      y + 800,
    ]) as never;
    expect(error(trueProportions(seen, wide), 260 / 300)).toBeGreaterThan(0.1);
    expect(error(trueProportions(seen, { ...wide, focalLength: 1280 }), 260 / 300)).toBeLessThan(0.005);
  });

  it('snap to a standard sheet only when that close', () => {
    const headOn = (width: number) => trueProportions(boxCorners([100, 100, 4 * width, 4 * 297]), info);
    expect(headOn(212)).toBe(210 / 297);
    expect(headOn(218)).toBeCloseTo(218 / 297);
  });
});

it('sizes paper by a trusted resolution, else by its shape', () => {
  expect(paperSize({ width: 1000, height: 500 }, 254)).toEqual({ width: 100, height: 50 });
  expect(paperSize({ width: 2200, height: 1700 }, null)).toEqual({ width: 279.4, height: 215.9 });
  expect(paperSize({ width: 500, height: 2000 }, null)).toEqual({ width: 80, height: 320 });
});

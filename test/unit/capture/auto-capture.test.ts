import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { advance, afterCapture, type CaptureState, type Rules } from '#shared/capture/auto-capture';
import type { Measurement, PageMeasurement } from '#shared/capture/measurement';
import { steadyHint, steadyOutlines, type HintState, type Outline } from '#shared/capture/steady';
import { boxCorners, mapQuad } from '#shared/maths/geometry';
import { seeded } from '../../support/drawing';

const frame = { width: 640, height: 480 };
const RULES: Rules = { holdMs: 500, enabled: true };

/** What the camera sees for a while: which sheet, and how. `x` may move with the time since the spell began. */
interface Spell extends Partial<Pick<PageMeasurement, 'sharpness' | 'cover' | 'motion'>> {
  ms: number;
  sheet?: number;
  x?: (elapsed: number) => number;
}

/** Stands in for the engine: a fingerprint is just the sheet's number. */
function see({ sheet, x, ...rest }: Spell, elapsed: number, state: CaptureState, noise: () => number): Measurement {
  const nothing = { frame, page: null, things: [], fillsFrame: false, brightness: 0.5, candidates: [] };
  if (sheet === undefined) return nothing;
  const corners = mapQuad(boxCorners([170 + (x?.(elapsed) ?? 0), 40, 280, 400]), ([u, v]) => [
    u + noise(),
    v + noise(),
  ]);
  const isOther = (page?: PageMeasurement) => page?.fingerprint.ink[0] !== sheet;
  const page: PageMeasurement = {
    corners,
    confidence: 0.95,
    brightness: 0.8,
    glare: 0,
    cover: rest.cover ?? 0,
    sharpness: (rest.sharpness ?? 0.5) + noise() / 50,
    motion: state.hold && isOther(state.hold.page) ? 1 : (rest.motion ?? 0),
    novelty: isOther(state.taken?.page) ? 5 : 0.2,
    fingerprint: { corners, ink: Uint8Array.of(sheet), tone: new Uint8Array(), covered: new Uint8Array() },
  };
  return { ...nothing, page };
}

function play(spells: Spell[], { fps = 15, seed = 1, rules = RULES, state = {} as CaptureState } = {}) {
  const random = seeded(seed);
  const captures: { sheet: number; after: number; kept: PageMeasurement; seen: PageMeasurement[] }[] = [];
  let [now, kept] = [0, undefined as PageMeasurement | undefined];
  for (const spell of spells) {
    const seen: PageMeasurement[] = [];
    for (const start = now; now < start + spell.ms; now += (1000 / fps) * (0.7 + 0.6 * random())) {
      const measurement = see(spell, now - start, state, () => random() - 0.5);
      const step = advance(state, measurement, now, rules);
      state = step.state;
      if (measurement.page) seen.push(measurement.page);
      if (step.keep) kept = measurement.page!;
      if (step.fire)
        captures.push({ sheet: kept!.fingerprint.ink[0], after: now - start, kept: kept!, seen: [...seen] });
    }
  }
  return captures;
}

const sheetsOf = (spells: Spell[], options?: Parameters<typeof play>[1]) =>
  play(spells, options).map(({ sheet }) => sheet);

describe('auto-capture', () => {
  test('takes every sheet of any stack once, in order, sharp and within a second of its rest', () => {
    const ms = (min: number, max: number) => fc.integer({ min, max });
    const visit = fc.record({
      gap: ms(0, 2000),
      slide: ms(0, 900),
      hunt: ms(0, 2000),
      rest: ms(1000, 6000),
      upsets: fc.array(fc.tuple(fc.constantFrom('hand', 'hidden', 'blur'), ms(50, 3000)), { maxLength: 3 }),
    });
    const spellsOf = (
      { gap, slide, hunt, rest, upsets }: typeof visit extends fc.Arbitrary<infer V> ? V : never,
      sheet: number,
    ): Spell[] => [
      { ms: gap },
      { ms: slide, sheet, x: (elapsed) => 20 + (slide - elapsed) / 8, motion: 0.1 },
      { ms: hunt, sheet, sharpness: 0.28 },
      { ms: rest, sheet },
      ...upsets.flatMap(([kind, ms]) => [
        { hand: { ms, sheet, cover: 0.2, motion: 0.1 }, hidden: { ms }, blur: { ms, sheet, sharpness: 0.3 } }[kind],
        { ms: 1500, sheet },
      ]),
    ];
    const property = fc.property(fc.array(visit, { maxLength: 8 }), ms(6, 30), fc.nat(), (visits, fps, seed) => {
      const captures = play(visits.flatMap(spellsOf), { fps, seed: seed % 1e5 });
      expect(captures.map(({ sheet }) => sheet)).toEqual(visits.map((_, sheet) => sheet));
      for (const { after, kept, seen } of captures) {
        expect(after).toBeGreaterThanOrEqual(RULES.holdMs);
        expect(after).toBeLessThan(1000);
        expect(kept.sharpness).toBe(Math.max(...seen.map(({ sharpness }) => sharpness)));
      }
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('never fires while the page slides or a hand moves over it', () => {
    expect(sheetsOf([{ ms: 4000, sheet: 1, x: (elapsed) => elapsed / 30 }])).toEqual([]);
    expect(sheetsOf([{ ms: 9000, sheet: 1, motion: 0.02 }])).toEqual([]);
  });

  test('takes a sheet that trembles in the hand, under two thumbs', () => {
    expect(sheetsOf([{ ms: 1000, sheet: 1, cover: 0.02, x: (elapsed) => 4 * Math.sin(elapsed / 60) }])).toEqual([1]);
  });

  test('waits for a resting hand to lift', () => {
    const [{ kept }] = play([
      { ms: 2000, sheet: 1, cover: 0.2 },
      { ms: 100, sheet: 1, cover: 0.1, motion: 0.1 },
      { ms: 1000, sheet: 1 },
    ]);
    expect(kept.cover).toBe(0);
  });

  test('takes the same sheet again once it has left and been laid down anew, but not when nudged', () => {
    const [lying, moved] = [
      { ms: 1000, sheet: 1 },
      { ms: 1000, sheet: 1, x: () => 25 },
    ];
    expect(sheetsOf([lying, { ms: 1000 }, moved])).toEqual([1, 1]);
    expect(sheetsOf([lying, { ms: 200 }, moved])).toEqual([1]);
    expect(sheetsOf([lying, { ms: 1000 }, lying, moved])).toEqual([1]);
  });

  test('does not repeat a page taken with the shutter', () => {
    const state = afterCapture(see({ ms: 0, sheet: 1 }, 0, {}, () => 0).page);
    expect(
      sheetsOf(
        [1, 2].map((sheet) => ({ ms: 2000, sheet })),
        { state },
      ),
    ).toEqual([2]);
  });

  test('does not fire while disabled, nor on two frames however far apart', () => {
    expect(sheetsOf([{ ms: 5000, sheet: 1 }], { rules: { ...RULES, enabled: false } })).toEqual([]);
    expect(sheetsOf([{ ms: 1390, sheet: 1 }], { fps: 1 })).toEqual([]);
  });
});

describe('the outline', () => {
  const at = (x: number) => boxCorners([x, 40, 280, 400]);
  const follow = (xs: (number | null)[]) => {
    let outlines: Outline[] = [];
    return xs.map(
      (x, index) =>
        (outlines = steadyOutlines(outlines, x === null ? [] : [at(x)], frame, index * 60))[0]?.corners[0][0],
    );
  };

  test('irons out jitter, yet keeps up with a move', () => {
    const jittery = follow(Array.from({ length: 30 }, (_, index) => 100 + (index % 2))).slice(20) as number[];
    expect(Math.max(...jittery) - Math.min(...jittery)).toBeLessThan(0.2);
    expect(follow([100, 160])[1]).toBeCloseTo(160, 0);
  });

  test('outlives a missed frame, and not a missing page', () => {
    const shown = follow([100, ...Array<null>(8).fill(null)]);
    expect([shown[2], shown[8]]).toEqual([100, undefined]);
  });

  test('does not spin when the first corner changes', () => {
    const renumbered = mapQuad(at(100), (_, index) => at(100)[(index + 1) % 4]);
    expect(steadyOutlines([{ corners: at(100), seenAt: 0 }], [renumbered], frame, 60)[0].corners).toEqual(at(100));
  });

  test('is one of several that stay on their own things, in whatever order those are seen', () => {
    const shown = [100, 300].map((x) => ({ corners: at(x), seenAt: 0 }));
    expect(steadyOutlines(shown, [at(300), at(100)], frame, 10).map(({ corners }) => corners)).toEqual([
      at(300),
      at(100),
    ]);
  });
});

test('a hint that applies for a moment is not shown, but a capture is', () => {
  const state: HintState = { shown: 'hold-steady', trueAt: 0 };
  expect(steadyHint(state, 'glare', 100).shown).toBe('hold-steady');
  expect(steadyHint(state, 'glare', 400).shown).toBe('glare');
  expect(steadyHint(state, 'capturing', 100).shown).toBe('capturing');
});

import { boxCorners, clamp, isConvex, type Point, type Quad, type Size } from '#shared/maths/geometry';
import { invert, project, squareToQuad, type Homography } from '#shared/maths/homography';
import { mean, quantile } from '#shared/maths/statistics';
import { cellAt, levelAt } from '../../imaging/cells';
import { LIKELY, mapInk, usualLineHeight, type InkMap } from '../ink/map';
import type { Source } from '../workspace';
import { coverAt } from './maps';
import type { Cover } from './model';
import { isPlate } from './plate';
import { beside, grown, holds } from './shapes';

/** Where the sheet runs off the ink map, a side grows by this share of the sheet and is mapped again, in rounds. */
const ROUNDS = 3;
const GROWTH = 0.3;

/** Each side casts this many rays outward, which are sampled in steps of this share of the sheet. */
const STATIONS = 100;
const STEP = 0.004;

/** How many samples beyond a side make it move. */
const LEAST = {
  ink: 6, // A short word on the sheet.
  tone: 40, // A coloured band along a tenth of the side.
  caption: 8, // A longer word off the sheet.
  runOn: 30, // Half a line.
};

/** Map levels, of 255. Ink needs more than `LIKELY` this close to an edge, and the other maps more still. */
const INK_NEAR_EDGE = 170;
const SURE = 205;

/** Below this level of the ink map there is surely no ink. */
const NO_INK = 50;

const CAPTION = {
  slant: 0.25, // The sine of its largest angle to the side.
  near: 0.05, // Its greatest distance from the side, as a share of the sheet.
  alone: 0.8, // The share of all text beyond the side that must be that near.
  doubt: 0.9, // Below this detection confidence, text counts at any distance.
};

/** Text runs on across a side, as it does under a shadow, a crease or a stripe. Distances are shares of the sheet. */
const RUNS_ON = {
  gap: 0.06, // The widest space between two of its lines, also across the side.
  inside: 0.1, // The share of the side that has text that near within it.
  height: 1.4, // By this factor its lines may be taller or lower than the sheet's.
};

/** The scene model's map is believed where it is this sure of the sheet, or of the ground. */
const SCENE = { sheet: 0.7, ground: 0.1 };

/** Samples ignored at each end of a ray, where the edge of the sheet or photo can pass for a line of text. */
const EDGE_STEPS = 2;

/** A side grows for another round if the sheet runs off the map along this share of it. */
const OPEN = 0.4;

/** The margin left beyond the outermost ink, as a share of the sheet. */
const CLEARANCE = 0.008;

/** An outline that comes this near to every side of the picture, as a share of it, is no crop at all. */
const NEAR_FRAME = 0.02;

/** An outline as the detector gave it. */
interface Found {
  corners: Quad;
  confidence: number;
  /** Where the scene model sees this sheet, if it does so clearly. */
  cover?: Cover;
  /** The outlines of other things, whose ink is their own. */
  neighbours?: readonly Quad[];
}

/** A sample on a ray: its distance from the side, in shares of the sheet, and where it lies on the overview. */
interface Step {
  outward: number;
  share: Point;
  /** How likely the scene model thinks it to be on the sheet. */
  seen: number;
}

/** The samples outward from one place on a side, up to the edge of the photo or of the overview. */
interface Ray {
  steps: Step[];
  leavesMap: boolean;
}

/** What lies beyond one side of an outline. Distances are shares of the sheet. */
interface Overhang {
  /** How far the side must move to hold everything that is printed on the sheet. */
  needed: number;
  /** The sheet goes on farther than the map does. */
  isOpen: boolean;
}

/** Moves each side out until it cuts nothing that is printed on the sheet. Null means the whole frame. */
export async function guardOutline(source: Source, found: Found): Promise<Quad | null> {
  let grownBy = [0, 0, 0, 0];
  for (let round = 1; ; round++) {
    const corners = grown(found.corners, grownBy);
    if (!isConvex(corners)) return null;
    const map = await mapInk(source, { corners, alignment: null });
    if (round === 1 && !found.neighbours && (await isPlate(source, corners, map))) return null;
    const sides = grownBy.map((_, side) => measureOverhang(map, found, side, source.info));
    if (round === ROUNDS || !sides.some(({ isOpen }) => isOpen)) {
      if (sides.some(({ needed, isOpen }) => isOpen && needed > 0)) return null;
      const needs = sides.map(({ needed }) => needed);
      if (!needs.some(Boolean)) return found.corners;
      const kept = grown(found.corners, needs);
      return isConvex(kept) && !coversFrame(kept, source.info) ? kept : null;
    }
    grownBy = sides.map(({ needed, isOpen }, side) =>
      isOpen ? grownBy[side] + GROWTH : Math.max(needed, grownBy[side]),
    );
  }
}

/** From 0 to 1: how much of the outline has the sheet just inside it and something else just outside. */
export function agreementWithSheet({ sheet, border }: InkMap): number {
  const gap = 0.025;
  const sides = [0, 1, 2, 3].map((side) =>
    stations().map((along) => {
      const level = (outward: number): number => {
        const [x, y] = beside(side, along, outward);
        return levelAt(sheet, [border + x * (1 - 2 * border), border + y * (1 - 2 * border)]);
      };
      return Number(level(-2 * gap) >= LIKELY && level(gap) < LIKELY);
    }),
  );
  return Math.min(...sides.map(mean));
}

function measureOverhang(map: InkMap, found: Found, side: number, frame: Size): Overhang {
  const rays = stations().map((along) => rayFrom(map, found, side, along, frame));
  const isPaper = ({ share, seen }: Step): boolean => seen >= SCENE.sheet || levelAt(map.sheet, share) >= LIKELY;
  const onPaper = rays.map(({ steps }) => leading(steps, isPaper));
  // A pale cloth or floor passes for paper, and its pattern for ink. Where the scene model sees ground, only text counts.
  const onSheet = onPaper.map((steps) => leading(steps, ({ seen }) => seen > SCENE.ground));
  const isInk = ({ share, seen }: Step): boolean =>
    seen > SCENE.ground ? levelAt(map.ink, share) >= INK_NEAR_EDGE : levelAt(map.core, share) >= SURE;
  const isTone = ({ share }: Step): boolean =>
    Math.min(levelAt(map.tone, share), levelAt(map.sheet, share), 255 - levelAt(map.finger, share)) >= SURE;
  const runOn = reachOfRunOn(map, rays, found.corners, side);
  const content = Math.max(
    reachOf(onPaper.flat().filter(isInk), LEAST.ink),
    reachOf(onSheet.flat().filter(isTone), LEAST.tone),
    reachOfCaption(map, rays, side, found.confidence),
    runOn,
  );
  const edges = onSheet.map(({ length }) => length * STEP);
  const open = rays.map(({ steps, leavesMap }, at) => {
    const goesOn = runOn > 0 && runOn > steps.length * STEP;
    return Number(leavesMap && (goesOn || onSheet[at].length === steps.length));
  });
  return { needed: content && Math.max(content, quantile(edges, 0.6)), isOpen: mean(open) > OPEN };
}

/** How far the sheet's own lines of text go on beyond a side, whatever the maps take for its edge. */
function reachOfRunOn(map: InkMap, rays: readonly Ray[], outline: Quad, side: number): number {
  const lines = rays.flatMap(({ steps }) => steps.slice(EDGE_STEPS).filter((step) => runsAlong(map, step.share, side)));
  if (lines.length < LEAST.runOn) return 0;
  const toOriginal = squareToQuad(outline);
  const depths = Array.from({ length: RUNS_ON.gap / STEP }, (_, step) => -(step + 1) * STEP);
  const hasTextInside = (along: number): boolean =>
    depths.some((depth) => runsAlong(map, map.place.toPage(project(toOriginal, beside(side, along, depth))), side));
  if (stations().filter(hasTextInside).length < RUNS_ON.inside * STATIONS) return 0;
  const usual = usualLineHeight(map);
  const alike = lines
    .filter(
      ({ share }) => Math.abs(Math.log(map.lineAt(cellAt(map.ink, share)).height / usual)) < Math.log(RUNS_ON.height),
    )
    .sort((a, b) => a.outward - b.outward);
  const chain = leading(alike, ({ outward }, at) => outward - (at > 0 ? alike[at - 1].outward : 0) < RUNS_ON.gap);
  const reach = reachOf(chain, LEAST.runOn);
  // In a deep shadow the last line is the one most easily missed.
  return reach && reach + RUNS_ON.gap;
}

/** Whether there is a line of text at this place that is parallel to the side. */
function runsAlong(map: InkMap, share: Point, side: number): boolean {
  return (
    levelAt(map.core, share) >= SURE &&
    Math.abs(Math.sin(map.lineAt(cellAt(map.ink, share)).angle - (side * Math.PI) / 2)) < CAPTION.slant
  );
}

function leading(steps: readonly Step[], passes: (step: Step, index: number) => boolean): readonly Step[] {
  const end = steps.findIndex((step, index) => !passes(step, index));
  return end < 0 ? steps : steps.slice(0, end);
}

/**
 * How far a side must move to take in a caption, or a heading on a coloured band, which the sheet map takes for desk.
 * It is a line of text parallel to the side, and close and alone, unlike the text of another document.
 */
function reachOfCaption(map: InkMap, rays: readonly Ray[], side: number, confidence: number): number {
  // Wood grain can look like text too, but has no ink-free ground beyond it.
  const hasNoInk = ({ share }: Step, index: number, { length }: readonly Step[]): boolean =>
    index < length - EDGE_STEPS && levelAt(map.ink, share) < NO_INK;
  const lines = rays.flatMap(({ steps }) =>
    steps.slice(EDGE_STEPS, steps.findLastIndex(hasNoInk) + 1).filter(({ share }) => runsAlong(map, share, side)),
  );
  const near = lines.filter(({ outward }) => outward < CAPTION.near);
  const counted = confidence < CAPTION.doubt ? lines : near.length >= CAPTION.alone * lines.length ? near : [];
  const reach = reachOf(counted, LEAST.caption);
  return reach && reach + CLEARANCE;
}

function reachOf(steps: readonly Step[], least: number): number {
  return steps.length >= least ? Math.max(...steps.map(({ outward }) => outward)) + CLEARANCE : 0;
}

function rayFrom({ place }: InkMap, found: Found, side: number, along: number, { width, height }: Size): Ray {
  const { corners, cover, neighbours = [] } = found;
  const [toOriginal, steps]: [Homography, Step[]] = [squareToQuad(corners), []];
  for (let outward = STEP / 2; outward < ROUNDS * GROWTH; outward += STEP) {
    const pixel = project(toOriginal, beside(side, along, outward));
    if (!(pixel[0] >= 0 && pixel[1] >= 0 && pixel[0] < width && pixel[1] < height)) return { steps, leavesMap: false };
    if (neighbours.some((quad) => holds(quad, pixel))) return { steps, leavesMap: false };
    const share = place.toPage(pixel);
    if (!(share[0] >= 0 && share[1] >= 0 && share[0] <= 1 && share[1] <= 1)) break;
    steps.push({ outward, share, seen: cover ? coverAt(cover, pixel) : 0.5 });
  }
  return { steps, leavesMap: true };
}

function stations(): number[] {
  return Array.from({ length: STATIONS }, (_, station) => (station + 0.5) / STATIONS);
}

function coversFrame(quad: Quad, { width, height }: Size): boolean {
  const inner = boxCorners([NEAR_FRAME, NEAR_FRAME, 1 - 2 * NEAR_FRAME, 1 - 2 * NEAR_FRAME]);
  const toSheet = invert(squareToQuad(quad));
  return inner.every(([x, y]) => project(toSheet, [x * width, y * height]).every((part) => part === clamp(part, 0, 1)));
}

import { between, distance, type Quad } from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean, median } from '#shared/maths/statistics';
import { colourAt } from '../sampling';
import { beside, grown, holds, sidesOf } from '../shapes';

/** Each side is sampled at so many places, in so many steps outwards, each this share of the shorter side. */
const [STATIONS, STEPS, STEP] = [32, 32, 0.005];

/** In steps. Nearer lie the thing's own blur and shadow, and further only the ground. */
const BORDER = { narrowest: 7, widest: 19, ground: 23 };

/** An edge counts from so many grey levels, and if it is so many times as strong as the grain of a ground that is even. */
const FAINTEST = { levels: 3.5, grains: 2 };

/**
 * A card's black border on a black cloth, or a print's white one on a white lid, shows only when a whole side is
 * averaged, which the scene model cannot do. This takes it in.
 */
export function withFaintBorder(picture: Raster, outline: Quad, neighbours: readonly Quad[]): Quad {
  const lengths = sidesOf(outline).map(([from, to]) => distance(from, to));
  const steps = lengths.map((_, side) => (STEP * Math.min(...lengths)) / lengths[(side + 1) % 4]);
  const profiles = steps.map((step, side) => profileOf(picture, outline, side, step));
  // The third strongest of the four sides, as a shadow lies along two.
  const edges = profiles[0].map((_, at) => profiles.map((profile) => edgeNear(profile, at)).sort((a, b) => b - a)[2]);
  const strongest = Math.max(...edges.slice(BORDER.narrowest, BORDER.widest));
  const grain = Math.max(...edges.slice(BORDER.ground));
  if (grain > FAINTEST.levels || strongest < Math.max(FAINTEST.levels, FAINTEST.grains * grain)) return outline;
  const widths = steps.map((step) => step * edges.indexOf(strongest, BORDER.narrowest));
  // The gap up to a neighbour looks like a border too.
  const middles = sidesOf(
    grown(
      outline,
      widths.map((own) => 1.5 * own),
    ),
  ).map(([from, to]) => between(from, to, 0.5));
  return middles.some((middle) => neighbours.some((quad) => holds(quad, middle))) ? outline : grown(outline, widths);
}

/** The median grey level at each step outwards from a side. */
function profileOf(picture: Raster, outline: Quad, side: number, step: number): number[] {
  const toPicture = squareToQuad(outline);
  return Array.from({ length: STEPS }, (_, at) => {
    const levels = Array.from({ length: STATIONS }, (_, station) =>
      mean(colourAt(picture, project(toPicture, beside(side, (station + 2) / (STATIONS + 3), at * step)))),
    );
    return median(levels);
  });
}

function edgeNear(profile: readonly number[], at: number): number {
  const near = profile.slice(Math.max(0, at - 2), at + 3);
  return Math.max(...near) - Math.min(...near);
}

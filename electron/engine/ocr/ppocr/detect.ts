import type { Point, Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { weightedMedian } from '#shared/maths/statistics';
import { boundingBoxes, labelComponents, meanIn } from '../../../imaging/components';
import { threshold } from '../../../imaging/masks';
import { resize } from '../../../imaging/resize';
import { lineThrough, type Line } from '../lines/line';
import { SIDE_STEP, type Networks } from './networks';

/** The pixels of the first view, which suit a receipt, and the most of any. */
const VIEW_AREA = { first: 400_000, most: 3e6 };

/** Enlarging a small picture further shows the detector nothing more. */
const MOST_ENLARGEMENT = 2.5;

/** The range of body heights, in pixels, at which the detector parts lines best, and the height to rescale to. */
const BEST_HEIGHT = { min: 9, aim: 10.5, max: 14 };

/** Levels of the detector's map: from which a pixel is on a line's core, and the least mean of a real core. */
const CORE = { edge: 70, mean: 110 };

/** A core with fewer pixels is a speck. */
const LEAST_CORE = 9;

/** A core is its line's outline shrunk on every side, by this many times its area over its perimeter. */
const SHRINKAGE = 1.4;

/** A core that is this many times taller than wide is no single letter, but a line that runs down. */
const TALL = 2.5;

/** Runs the detector once to measure the text's height, and again if another scale suits it better. */
export async function detectLines(networks: Networks, page: Raster): Promise<Line[]> {
  const scaleFor = (area: number): number => Math.min(MOST_ENLARGEMENT, Math.sqrt(area / (page.width * page.height)));
  const first = scaleFor(VIEW_AREA.first);
  const found = await detectAt(networks, page, first);
  const usual = weightedMedian(found.map(({ start, end, height }) => ({ value: height, weight: end - start })));
  if (usual && usual * first >= BEST_HEIGHT.min && usual * first <= BEST_HEIGHT.max) return found;
  // Where nothing was found, the print may be too small for the first view.
  const better = Math.min(usual ? BEST_HEIGHT.aim / usual : 2 * first, scaleFor(VIEW_AREA.most));
  return better === first ? found : detectAt(networks, page, better);
}

async function detectAt(networks: Networks, page: Raster, scale: number): Promise<Line[]> {
  const side = (pixels: number): number => SIDE_STEP * Math.max(1, Math.round((pixels * scale) / SIDE_STEP));
  const map = await networks.detect(resize(page, { width: side(page.width), height: side(page.height) }));
  return linesOnMap(map, page);
}

function linesOnMap(map: Raster, page: Size): Line[] {
  const regions = labelComponents(threshold(map, CORE.edge));
  const [means, boxes] = [meanIn(regions, map), boundingBoxes(regions)];
  const [across, down] = [page.width / map.width, page.height / map.height];
  const cores = boxes.map((): Point[] => []);
  regions.labels.forEach((label, cell) => {
    if (label > 0)
      cores[label - 1].push([((cell % map.width) + 0.5) * across, (Math.floor(cell / map.width) + 0.5) * down]);
  });
  return cores.flatMap((core, at) => {
    if (core.length < LEAST_CORE || means[at + 1] < CORE.mean) return [];
    const [width, height] = [boxes[at][2] * across, boxes[at][3] * down];
    const runsDown = height > TALL * width;
    const length = runsDown ? height : width;
    const thickness = (core.length * across * down) / length;
    const growth = (SHRINKAGE * length * thickness) / (2 * (length + thickness));
    // A line's outline is about twice as high as its body.
    const line = lineThrough(core, thickness / 2 + growth, runsDown);
    return { ...line, start: line.start - growth / 2, end: line.end + growth / 2 };
  });
}

import { boxAround, longSide, shrinkToFit, widened, type Box, type Size } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { luma } from '../../imaging/channels';
import { boundingBoxes, countIn, labelComponents } from '../../imaging/components';
import { and, threshold, type Mask } from '../../imaging/masks';
import { dilate } from '../../imaging/morphology';
import { pageMap } from '../geometry/page-map';
import { LIKELY, onPage, type InkMap } from '../ink/map';
import { renderPage } from '../render';
import type { Source } from '../workspace';

/** The long side at which the page is looked at, in pixels. Marks within `JOIN` pixels of each other are one. */
const SIDE = 900;
const JOIN = 2;

/** Anything under this level on a cleaned page is a mark, pencil included. */
const MARKED = 215;

/** Shares of the page: the rim, the band in which the edges of other leaves lie, and how thin and long those are. */
const RIM = 0.012;
const EDGES = { band: 0.12, thickness: 0.03, length: 0.2 };

/** A mark at the rim that covers this share of the page is a picture that runs off it. */
const PICTURE = 0.04;

/** In pixels: a mark with no more than this, which is no writing, is dust. */
const DUST = 10;

/** Shares of the long side that are kept around the print, for hairlines that are too faint to be seen here. */
const CLEARANCE = 0.008;

/**
 * The box, in pixels of the page, around all that must stay: writing, wherever it is, and every other mark but the
 * gutter's shade, the edges of other leaves, and dust.
 */
export async function printOn(source: Source, recipe: Recipe, map: InkMap): Promise<Box | null> {
  const page = pageMap(recipe, source.info);
  if (recipe.kind === 'photograph') return [0, 0, page.size.width, page.size.height];
  const { picture } = await renderPage(source, { ...recipe, filter: 'color', brightness: 0, contrast: 0 }, SIDE);
  const size = shrinkToFit(page.size, SIDE);
  const gray = luma(picture);
  const marked: Mask = { ...gray, data: gray.data.map((level) => (level < MARKED ? 255 : 0)) };
  const writing = and(threshold(onPage(map.ink, map, page, size), LIKELY), marked);

  const marks = labelComponents(dilate(marked, JOIN), 8);
  const [areas, written] = [countIn(marks, marked), countIn(marks, writing)];
  const kept = boundingBoxes(marks).filter((box, at) => {
    if (isEdge(box, size)) return false;
    if (!isAtRim(box, size)) return areas[at + 1] > DUST || written[at + 1] > 0;
    return areas[at + 1] >= PICTURE * size.width * size.height && areas[at + 1] >= (box[2] * box[3]) / 4;
  });
  // Writing may touch the shade, and then is part of a mark that is left out.
  const words = boundingBoxes(labelComponents(dilate(writing, JOIN), 8)).filter((box) => !isEdge(box, size));
  const all = [...kept, ...words];
  if (all.length === 0) return null;
  const [x, y, width, height] = widened(
    all.reduce((sum, box) => boxAround([sum, box])),
    CLEARANCE * longSide(size),
  );
  const scale = page.size.width / size.width;
  return [x * scale, y * scale, width * scale, height * scale];
}

function isAtRim([x, y, across, down]: Box, { width, height }: Size): boolean {
  return Math.min(x / width, y / height, 1 - (x + across) / width, 1 - (y + down) / height) < RIM;
}

/** An upright line beside the text. One that lies across may be the rule under a running head. */
function isEdge([x, , across, down]: Box, { width, height }: Size): boolean {
  const isOutside = x + across < EDGES.band * width || x > (1 - EDGES.band) * width;
  return isOutside && across < EDGES.thickness * width && down > EDGES.length * height;
}

import type { Leaf } from '#shared/book/scale';
import { boxAround, longSide, shrinkToFit, widened, type Box, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Recipe } from '#shared/page/recipe';
import { luma } from '../../imaging/channels';
import { boundingBoxes, countIn, labelComponents, touching } from '../../imaging/components';
import { and, borderBand, not, or, threshold, type Mask } from '../../imaging/masks';
import { dilate } from '../../imaging/morphology';
import { pageMap } from '../geometry/page-map';
import { LIKELY, onPage, type InkMap } from '../ink/map';
import { renderPage } from '../render';
import type { Source } from '../workspace';

/** The long side at which the page is looked at, in pixels. Marks within `JOIN` pixels of each other are one. */
const SIDE = 900;
const JOIN = 2;

/** Levels of a cleaned page. Anything under the first is a mark, pencil included. Foxing is not under the second. */
const [MARKED, DARK] = [215, 110];

/** In pixels: the rim, and the margin, beyond which no desk or thumb reaches. */
const [RIM, MARGIN] = [8, 150];

/** The edges of other leaves lie within this share of the page from its side, and are so many times as long as wide. */
const EDGES = { band: 0.09, elongation: 4 };

/** Their grain can pass for writing, but no note in a margin runs along this share of the page. */
const LONGEST_NOTE = 0.7;

/** A mark at the rim that covers this share of the page may be a picture that runs off it. */
const PICTURE = 0.04;

/** In pixels. A mark that is no writing is dirt, unless it is this long or has more than this much that is dark. */
const DIRT = { length: 40, dark: 10 };

/** A mark with this share of it on one side of the sheet's edge lies on that side. */
const NEARLY_ALL = 0.9;

/** Shares of the long side that are kept around the print, for hairlines that are too faint to be seen here. */
const CLEARANCE = 0.008;

/**
 * The box, in pixels of the page, around all that must stay: the sheet's writing, and every other mark but the desk,
 * the gutter's shade, the edges of other leaves, and dirt.
 */
export async function printOn(
  source: Source,
  recipe: Recipe,
  map: InkMap,
): Promise<Pick<Leaf, 'print' | 'mayLosePicture'>> {
  const page = pageMap(recipe, source.info);
  if (recipe.kind === 'photograph') return { print: [0, 0, page.size.width, page.size.height], mayLosePicture: false };
  const { picture } = await renderPage(source, { ...recipe, filter: 'color', brightness: 0, contrast: 0 }, SIDE);
  const size = shrinkToFit(page.size, SIDE);
  const seen = (layer: Raster): Mask => threshold(onPage(layer, map, page, size), LIKELY);
  const gray = luma(picture);
  const rim = borderBand(size, RIM);
  const ground = touching(or(or(not(seen(map.sheet)), seen(map.finger)), rim), rim);

  const writing = writingIn(and(seen(map.ink), under(gray, MARKED)), seen(map.core), ground);
  const { kept, doubtful } = otherMarksIn(gray, ground);
  const all = [
    ...writing.filter((box) => !isEdge(box, size) || box[3] < LONGEST_NOTE * size.height),
    ...kept.filter((box) => !isEdge(box, size)),
  ];
  const mayLosePicture = doubtful > 0;
  if (all.length === 0) return { print: null, mayLosePicture };
  const around = all.reduce((sum, box) => boxAround([sum, box]));
  const [x, y, width, height] = widened(around, CLEARANCE * longSide(size));
  const scale = page.size.width / size.width;
  return { print: [x * scale, y * scale, width * scale, height * scale], mayLosePicture };
}

/** Words are joined into lines, so that those that run down into the gutter stay with the rest. */
function writingIn(ink: Mask, lines: Mask, ground: Mask): Box[] {
  const joined = labelComponents(dilate(ink, 3 * JOIN), 8);
  const [areas, off, nearEdge, inner, inLines] = [
    ink,
    ground,
    dilate(ground, RIM),
    not(borderBand(ink, MARGIN / 2)),
    lines,
  ].map((mask) => countIn(joined, and(mask, ink)));
  // The grain of a page's edge can pass for ink, but not for a line of text.
  const outside = (label: number): number => (inLines[label] > 0 ? off : nearEdge)[label] / areas[label];
  return boundingBoxes(joined)
    .filter((_, at) => outside(at + 1) < NEARLY_ALL || inner[at + 1] > 0)
    .map((box) => widened(box, -2 * JOIN));
}

/** `doubtful` counts those that are left out, though they are as large as a picture. */
function otherMarksIn(gray: Raster, ground: Mask): { kept: Box[]; doubtful: number } {
  const marked = under(gray, MARKED);
  const marks = labelComponents(dilate(marked, JOIN), 8);
  const [areas, dark, off, inner] = [marked, under(gray, DARK), ground, not(borderBand(gray, MARGIN))].map((mask) =>
    countIn(marks, and(mask, marked)),
  );
  const reaches = countIn(marks, dilate(ground, JOIN));
  const pictureArea = PICTURE * gray.width * gray.height;
  const verdicts = boundingBoxes(marks).map((box, at) => {
    const label = at + 1;
    const isLarge = areas[label] >= pictureArea;
    const isPicture = inner[label] >= pictureArea / 4 || (isLarge && off[label] <= (1 - NEARLY_ALL) * areas[label]);
    const isDirt = Math.max(box[2], box[3]) < DIRT.length && dark[label] <= DIRT.dark;
    return { box, isLarge, isKept: reaches[label] > 0 ? isPicture : !isDirt };
  });
  return {
    kept: verdicts.filter(({ isKept }) => isKept).map(({ box }) => box),
    doubtful: verdicts.filter(({ isKept, isLarge }) => isLarge && !isKept).length,
  };
}

function under(gray: Raster, level: number): Mask {
  return not(threshold(gray, level));
}

/** An upright line beside the text. One that lies across may be the rule under a running head. */
function isEdge([x, , across, down]: Box, { width }: Size): boolean {
  const isOutside = x + across < EDGES.band * width || x > (1 - EDGES.band) * width;
  return isOutside && down > EDGES.elongation * across;
}

import { longSide, signedArea, type Box, type Size } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { boundingBoxes, countIn, labelComponents, touching } from '../../imaging/components';
import { and, andNot, borderBand, darkerBy, or, type Gap, type Mask } from '../../imaging/masks';
import { close, dilate } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { survey } from '../enhance/survey';
import { mapInk, maskAt, withinOutline } from '../ink/map';
import type { Source } from '../workspace';
import { showThrough } from './show-through';

/** A mark this much darker than the paper counts by itself. Show-through stays lighter. */
const PLAIN_MARK: Gap = { share: 0.16, levels: 12 };

/** A paler one counts where the ink map sees writing, unless that shows through from the other side. */
const FAINT_MARK: Gap = { share: 0.05, levels: 6 };

/** In pixels of the overview: the radius of the closing that finds the paper, and of the dilation that joins a word. */
const [PAPER_RADIUS, JOIN] = [16, 2];

/** Dust has fewer pixels than a comma, and a sheet has only so much of it. */
const DUST = { pixels: 5, most: 12 };

/** As shares of the sheet's long side. On A4: 4 mm; holes of 3 to 12 mm, within 25 mm of an edge and 3 mm of a line. */
const EDGE_SHADOW_DEPTH = 0.015;
const HOLE = { least: 0.011, most: 0.04, fromEdge: 0.085, inLine: 0.012 };

/** A punched hole is about as wide as it is high, and a dark one fills this share of its box. */
const ROUND = { ratio: 1.35, filled: 0.6 };

/** The share of a scan that a blank sheet must cover. */
const LEAST_OF_SCAN = 0.6;

/** In grey levels. A scan that is darker all over has gone wrong, and is kept. */
const DARKEST_PAPER = 90;

interface Mark {
  box: Box;
  pixels: number;
  /** The ink map sees writing there. */
  isInk: boolean;
}

/** Whether the page holds nothing but paper, show-through, dust, punched holes and the shadow of its own edge. */
export async function isBlank(source: Source, recipe: Recipe): Promise<boolean> {
  const hasText = source.original.document?.text(source.ref.index).lines.length;
  if (hasText || recipe.redactions.length > 0 || recipe.marks.length > 0) return false;
  // A small plain patch on a scan may be a tint on its page, rather than a sheet.
  const { corners, item } = recipe;
  const { width, height, dpi } = source.info;
  if (item !== null || (dpi !== null && corners && signedArea(corners) < LEAST_OF_SCAN * width * height)) return false;
  const map = await mapInk(source, recipe);
  const picture = withinOutline(map.picture, map);
  const paper = close(picture, PAPER_RADIUS);
  const usualPaper = resize(paper, { width: 1, height: 1 });
  if (Math.max(...usualPaper.data) < DARKEST_PAPER) return false;

  const [ink, tones] = [map.ink, (await survey(map)).tones].map((layer) =>
    withinOutline(maskAt(layer, map.picture), map),
  );
  // A picture or a tint is too wide for the closing, so it is compared with the page's mean colour.
  const plain = or(
    darkerBy(picture, paper, PLAIN_MARK),
    and(tones, darkerBy(paper, resize(usualPaper, paper), FAINT_MARK)),
  );
  const faint = and(darkerBy(picture, paper, FAINT_MARK), ink);
  const dark = or(plain, andNot(faint, withinOutline(await showThrough(source, map), map)));

  const marks = marksOf(andNot(dark, edgeShadows(dark)), ink);
  const unexplained = marks.filter((mark) => !isPunchedHole(mark, marks, picture));
  return unexplained.length <= DUST.most && unexplained.every(({ pixels, isInk }) => pixels <= DUST.pixels && !isInk);
}

/** What lies in a narrow band along the page's edge, and is joined to the edge itself. */
function edgeShadows(dark: Mask): Mask {
  const band = borderBand(dark, Math.ceil(EDGE_SHADOW_DEPTH * longSide(dark)));
  return touching(and(dark, band), borderBand(dark, JOIN));
}

function marksOf(mask: Mask, ink: Mask): Mark[] {
  const joined = labelComponents(dilate(mask, JOIN), 8);
  const [pixels, inked] = [countIn(joined, mask), countIn(joined, and(mask, ink))];
  const own = { ...joined, labels: joined.labels.map((label, at) => (mask.data[at] ? label : 0)) };
  return boundingBoxes(own).map((box, index) => ({ box, pixels: pixels[index + 1], isInk: inked[index + 1] > 0 }));
}

/** A punch makes two or more alike, in a line along one edge. One dot alone may be a bullet, or a mark on a ballot. */
function isPunchedHole(mark: Mark, marks: readonly Mark[], sheet: Size): boolean {
  const side = longSide(sheet);
  const isRound = ({ box: [, , width, height], pixels, isInk }: Mark): boolean =>
    Math.max(width, height) <= Math.min(ROUND.ratio * Math.min(width, height), HOLE.most * side) &&
    Math.min(width, height) >= HOLE.least * side &&
    (!isInk || pixels >= ROUND.filled * width * height);
  const fromEdges = ({ box: [x, y, width, height] }: Mark): number[] => {
    const [across, down] = [x + width / 2, y + height / 2];
    return [across, down, sheet.width - across, sheet.height - down].map((pixels) => pixels / side);
  };
  const isInLineWith = (other: Mark): boolean =>
    fromEdges(mark).some((own, edge) => own <= HOLE.fromEdge && Math.abs(own - fromEdges(other)[edge]) <= HOLE.inLine);
  return isRound(mark) && marks.some((other) => other !== mark && isRound(other) && isInLineWith(other));
}

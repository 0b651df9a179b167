import type { FeatureChoice, FeatureMethodName } from '#shared/forms/template';
import {
  bounds,
  boxCorners,
  contains,
  distance,
  frameCorners,
  widened,
  type Box,
  type Point,
  type Quad,
  type Size,
} from '#shared/maths/geometry';
import { chain, invert, project, quadToQuad, scaling, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../../../imaging/channels';
import { detectPage } from '../../detect';
import { findAnchors, type Anchor } from './anchors';
import { findFeatures, type Features } from './features';
import { inkMap } from './ink';
import { findPeriods } from './periods';
import { evenlyLit, warp } from './pictures';
import { solidInkTest } from './solid-ink';

/** What `auto` tries, in order: ORB is the quickest and nearly always enough, and AKAZE copes with more blur. */
const AUTO_METHODS: readonly FeatureMethodName[] = ['orb', 'akaze'];

/** The sheet's working size: A4 at about 105 dpi, where small text still has a shape. */
const SHEET_PIXELS = 1.1e6;

/** Enlarging a small picture by more than this shows only its pixels. */
const MAX_ENLARGEMENT = 1.6;

const TEMPLATE_KEYPOINTS = 1500;

/** Anchors inside the written boxes are dropped only if at least this share of all anchors remains. */
const MIN_KEPT = 0.3;

/** How far a mark may spill over each side of its box, as a share of the box. */
const OVERFLOW = 0.15;

/** Two pyramid levels: half size for a wide search, then full size. Each `cell` pixels square gives one anchor. */
const COARSE = { scale: 0.5, cell: 20, drift: 0.2 };
const FINE = { scale: 1, cell: 28, drift: 0.08 };

export interface Level {
  /** The level's size relative to the sheet. */
  scale: number;
  /** How many pixels a bend may move an anchor, for each pixel between it and the nearest matched anchor. */
  drift: number;
  size: Size;
  anchors: Anchor[];
}

/** All that alignment needs of a template, as plain data that can be kept and sent to any worker. */
export interface PreparedTemplate {
  /** Of the template's picture. */
  size: Size;
  /** The size of the rectified paper. The template's picture may be a photo, with a desk around the paper. */
  sheet: Size;
  /** From the picture to the sheet. */
  toSheet: Homography;
  /** In the sheet's pixels, in the order to try them. */
  keypoints: { method: FeatureMethodName; features: Features }[];
  coarse: Level;
  fine: Level;
  /** The shifts, in the sheet's pixels, under which the form repeats, so that a fit could be off by one of them. */
  periods: Point[];
}

/** Where a filled template has ink that no other copy will have. */
interface Answers {
  /** The boxes that people write in. */
  written?: readonly Box[];
  /** The bubbles and checkboxes that are marked on the template. */
  marked?: readonly Box[];
}

export async function prepareTemplate(
  picture: Raster,
  choice: FeatureChoice = 'auto',
  { written = [], marked = [] }: Answers = {},
): Promise<PreparedTemplate> {
  const gray = luma(picture);
  const { size: sheet, map: toSheet } = rectification(await findPaper(picture), SHEET_PIXELS);
  const even = evenlyLit(warp(gray, toSheet, sheet));
  const [coarse, fine] = [COARSE, FINE].map(({ scale, cell, drift }) => {
    const size = { width: Math.ceil(sheet.width * scale), height: Math.ceil(sheet.height * scale) };
    const toLevel = chain(toSheet, scaling(scale));
    const flat = warp(gray, toLevel, size);
    const ink = inkMap(flat);
    const marks = marked.map((box) => projectBox(toLevel, widened(box, OVERFLOW * box[2], OVERFLOW * box[3])));
    const anchors = outside(written, findAnchors(ink, cell, marks, solidInkTest(flat, scale)), invert(toLevel));
    return { ink, level: { scale, drift, size, anchors } };
  });
  return {
    size: { width: picture.width, height: picture.height },
    sheet,
    toSheet,
    keypoints: (choice === 'auto' ? AUTO_METHODS : [choice]).map((method) => ({
      method,
      features: findFeatures(even, method, TEMPLATE_KEYPOINTS),
    })),
    coarse: coarse.level,
    fine: fine.level,
    periods: findPeriods(coarse.level.anchors, coarse.ink).map(([x, y]) => [x / COARSE.scale, y / COARSE.scale]),
  };
}

/** The corners of the sheet in a template's picture. */
export async function findPaper(picture: Raster): Promise<Quad> {
  return (hasWhiteBorder(luma(picture)) ? null : (await detectPage(picture)).corners) ?? frameCorners(picture);
}

export function projectBox(map: Homography, box: Box): Box {
  return bounds(boxCorners(box).map((corner) => project(map, corner)));
}

/** A canvas of about so many pixels in the quad's proportions, and the homography that rectifies the quad onto it. */
export function rectification(quad: Quad, pixels: number): { size: Size; map: Homography } {
  const width = (distance(quad[0], quad[1]) + distance(quad[3], quad[2])) / 2;
  const height = (distance(quad[0], quad[3]) + distance(quad[1], quad[2])) / 2;
  const scale = Math.min(MAX_ENLARGEMENT, Math.sqrt(pixels / (width * height)));
  const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  return { size, map: quadToQuad(quad, frameCorners(size)) };
}

function outside(boxes: readonly Box[], anchors: Anchor[], toPicture: Homography): Anchor[] {
  const kept = anchors.filter(({ at }) => !boxes.some((box) => contains(box, project(toPicture, at))));
  // A field may be drawn around printed text, or even the whole page, and then its anchors are still needed.
  return kept.length >= MIN_KEPT * anchors.length ? kept : anchors;
}

/** In a rendered or scanned blank, this share of the border reaches this grey level. */
const WHITE = 245;
const WHITE_SHARE = 0.8;

/** A picture that is white to its edges is all paper, however much a table printed on it looks like a page. */
function hasWhiteBorder({ width, height, data }: Raster): boolean {
  let white = 0;
  for (let x = 0; x < width; x++) white += Number(data[x] >= WHITE) + Number(data[(height - 1) * width + x] >= WHITE);
  for (let y = 0; y < height; y++)
    white += Number(data[y * width] >= WHITE) + Number(data[(y + 1) * width - 1] >= WHITE);
  return white > WHITE_SHARE * 2 * (width + height);
}

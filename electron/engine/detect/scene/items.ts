import { between, signedArea, type Quad, type Size } from '#shared/maths/geometry';
import { mean, median, sum } from '#shared/maths/statistics';
import { TRUSTED_CONFIDENCE, type Detection } from '#shared/page/detection';
import type { PageInfo } from '#shared/page/original';
import { depthsOn } from '../maps';
import { convexHull, sidesOf } from '../shapes';
import type { Scene } from './index';
import { inReadingOrder } from './order';
import type { Thing } from './thing';

/** The share of all the things' area that must have clear outlines, for the picture to be parted along them. */
const LEAST_CLEAR = 0.55;

/** A thing with no clear outline is a scrap if it is smaller than this share of the usual one. */
const SCRAP = 0.3;

/** A thing with a side this near the photo's edge, as a share of the photo, and this much of the usual size, is only passing. */
const BYSTANDER = { edge: 0.012, size: 0.6 };

/** A page is unbroken if this share of it is not ground, leaving out so many cells along its outline. */
const UNBROKEN = { share: 0.985, rim: 1.5 };

/** Against a page that the page model is sure of, this share of the things must be clear. */
const MOSTLY_CLEAR = 0.75;

/** A page this many times as large as the hull of the things is what they are printed or mounted on. */
const MOUNT = 1.25;

/** The things that deserve a page each, in reading order. None if the model cannot tell them apart. */
export function itemsOf({ things }: Scene, info: Pick<PageInfo, 'width' | 'height' | 'dpi'>): Thing[] {
  const areaOf = (some: readonly Thing[]): number => sum(some.map(({ share }) => share));
  const clear = things.filter(({ isClear }) => isClear);
  if (clear.length === 0 || areaOf(clear) < LEAST_CLEAR * areaOf(things)) return [];
  const usual = median(clear.slice(0, Math.ceil(clear.length / 2)).map(({ share }) => share));
  const isScrap = ({ isClear, isSolid, share }: Thing): boolean => !isSolid || (!isClear && share < SCRAP * usual);
  // On a scanner, things are pushed against the edge of the glass.
  const isBystander = ({ corners, kind, share }: Thing): boolean =>
    info.dpi === null && kind !== 'photograph' && share < BYSTANDER.size * usual && runsOff(corners, info);
  return inReadingOrder(things.filter((thing) => !isScrap(thing) && !isBystander(thing)));
}

/** Whether the items are two or more clear things, and not parts of a page that the page model is sure of. */
export function areSeveral(items: readonly Thing[], scene: Scene, { corners, confidence }: Detection): boolean {
  if (items.filter(({ isClear }) => isClear).length < 2) return false;
  return !(corners && confidence >= TRUSTED_CONFIDENCE && arePartsOf(corners, items, scene));
}

/** Whether the items are only the panels, columns or pictures of this page. */
function arePartsOf(page: Quad, items: readonly Thing[], { maps }: Scene): boolean {
  if (items.every(({ liesApart }) => liesApart)) return false;
  const depths = depthsOn(maps, page);
  if (!items.every(({ region }) => mean(region.map((cell) => Number(depths[cell] > 0))) > 0.5)) return false;
  if (mean(items.map(({ isClear }) => Number(isClear))) < MOSTLY_CLEAR) return true;
  const inside = maps.thing.filter((_, cell) => depths[cell] > UNBROKEN.rim);
  const hull = convexHull(items.flatMap(({ corners }) => corners));
  return (
    mean(inside.map((value) => Number(value > 0.5))) >= UNBROKEN.share || signedArea(page) > MOUNT * signedArea(hull)
  );
}

function runsOff(quad: Quad, { width, height }: Size): boolean {
  return sidesOf(quad)
    .map(([from, to]) => between(from, to, 0.5))
    .some(([x, y]) => Math.max(Math.abs(x / width - 0.5), Math.abs(y / height - 0.5)) > 0.5 - BYSTANDER.edge);
}

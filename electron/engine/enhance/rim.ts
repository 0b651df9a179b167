import { longSide } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { subtract } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { touching } from '../../imaging/components';
import { and, darkerBy, not, or, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { maskAt, outlineMask, type InkMap } from '../ink/map';
import { hueOf } from './colour';
import type { Fingers } from './fingers';
import { lightOn } from './light';
import type { Ground } from './paper';

/** Of the overview's long side. What reaches farther in from the outline may be a picture that runs off the page. */
const DEEPEST = 0.04;

/** Pixels of the survey: how far off the sheet map may put an edge, and how far that edge is blurred. */
const SLACK = 3;
const BLUR = 1;

/** Levels of the sheet map: from which a tone is printed on the sheet, and a hint of print counts. */
const SHEET = { surely: 200, maybe: 64 };

/** The level of the print map that is believed even off the sheet. */
const PLAIN_PRINT = 160;

/** Depths of the rim: how far along a band a sign that it is printed holds. */
const SIGN_REACH = 3;

/** How far a hue must be from another to be its own, and the level under which hue is mostly noise. */
const OWN_HUE = { gap: { share: 0.25, levels: 10 }, dimmest: 40 };

/** The desk that shows where a sheet's edge leaves the straight line between its corners, and all beyond that. */
export function findRim(ground: Ground, fingers: Fingers | null, map: InkMap): Mask {
  const { marks, print } = ground;
  const depth = Math.round(DEEPEST * longSide(marks));
  const inside = outlineMask(marks, map);
  const offSheet = not(and(maskAt(map.sheet, marks), erode(inside, BLUR)));
  const zone = subtract(dilate(offSheet, SLACK), erode(inside, depth));

  const tones = and(inside, fingers ? subtract(ground.tones, fingers.onPaper) : ground.tones);
  const solid = erode(tones, BLUR + 1);
  // A tone belongs to the sheet if the sheet map is sure of it, it reaches deep, it bears print or has a hue of its own.
  const signs = [
    erode(and(tones, maskAt(map.sheet, marks, SHEET.surely)), BLUR + 1),
    and(solid, erode(inside, depth)),
    and(solid, maskAt(map.ink, marks)),
    erode(and(tones, unlikeDeskAndPaper(ground, inside)), BLUR),
  ];
  const printedTones = and(tones, dilate(signs.reduce(or), SIGN_REACH * depth));
  // The grain of a desk hints at print too.
  const believed = or(maskAt(map.sheet, marks, SHEET.maybe), dilate(maskAt(map.ink, marks, PLAIN_PRINT), SLACK));
  const kept = or([print, believed, inside].reduce(and), printedTones);

  const desk = touching(subtract(and(zone, or(marks, not(inside))), kept), offSheet);
  return subtract(dilate(desk, BLUR), kept);
}

function unlikeDeskAndPaper({ blank, light }: Ground, inside: Mask): Mask {
  const hue = hueOf(blank);
  const desk = lightOn(hue, not(dilate(inside, SLACK)));
  const unlike = (other: Raster): Mask => darkerBy(hue, other, OWN_HUE.gap);
  return [unlike(desk), unlike(hueOf(light)), threshold(luma(blank), OWN_HUE.dimmest)].reduce(and);
}

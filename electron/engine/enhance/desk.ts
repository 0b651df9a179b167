import { longSide } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { touching } from '../../imaging/components';
import { and, andNot, darkerBy, not, or, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { maskAt, outlineMask, type InkMap } from '../ink/map';
import { hueOf } from './colour';
import type { Fingers } from './fingers';
import { inpaint } from './light';
import type { Layers } from './paper';

/** As a share of the long side. What reaches farther in from the outline may be a picture that runs off the page. */
const DEEPEST = 0.04;

/** In pixels of the survey: the sheet map's error at an edge, and that edge's blur. */
const SLACK = 3;
const BLUR = 1;

/** Sheet map levels. From `surely`, a tone is printed on the sheet. From `maybe`, faint ink counts. */
const SHEET = { surely: 200, maybe: 64 };

/** From this level of the ink map, ink counts even off the sheet. */
const CLEAR_INK = 160;

/** In multiples of `DEEPEST`. Evidence that a coloured band is printed protects the band this far along. */
const EVIDENCE_REACH = 3;

/** A hue is distinct if it differs by `gap`. Below the level `dimmest`, hue is mostly noise. */
const DISTINCT_HUE = { gap: { share: 0.25, levels: 10 }, dimmest: 40 };

/** A mask of the desk: all beyond the outline, and the slivers inside it where the sheet's edge is not straight. */
export function findDesk(layers: Layers, fingers: Fingers | null, map: InkMap): Mask {
  const { marks, ink } = layers;
  const depth = Math.round(DEEPEST * longSide(marks));
  const inside = outlineMask(marks, map);
  const offSheet = not(and(maskAt(map.sheet, marks), erode(inside, BLUR)));
  const zone = andNot(dilate(offSheet, SLACK), erode(inside, depth));

  const tones = and(inside, fingers ? andNot(layers.tones, fingers.onPaper) : layers.tones);
  const solid = erode(tones, BLUR + 1);
  // A tone is printed if the sheet map is sure of it, or it reaches far in, bears ink or has a distinct hue.
  const evidence = [
    erode(and(tones, maskAt(map.sheet, marks, SHEET.surely)), BLUR + 1),
    and(solid, erode(inside, depth)),
    and(solid, maskAt(map.ink, marks)),
    erode(and(tones, unlikeDeskAndPaper(layers, inside)), BLUR),
  ];
  const printedTones = and(tones, dilate(evidence.reduce(or), EVIDENCE_REACH * depth));
  // A desk's grain also scores faintly on the ink map.
  const credible = or(maskAt(map.sheet, marks, SHEET.maybe), dilate(maskAt(map.ink, marks, CLEAR_INK), SLACK));
  const kept = or([ink, credible, inside].reduce(and), printedTones);

  const desk = touching(andNot(and(zone, or(marks, not(inside))), kept), offSheet);
  return andNot(dilate(desk, BLUR), kept);
}

function unlikeDeskAndPaper({ background, light }: Layers, inside: Mask): Mask {
  const hue = hueOf(background);
  const desk = inpaint(hue, not(dilate(inside, SLACK)));
  const unlike = (other: Raster): Mask => darkerBy(hue, other, DISTINCT_HUE.gap);
  return [unlike(desk), unlike(hueOf(light)), threshold(luma(background), DISTINCT_HUE.dimmest)].reduce(and);
}

import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import { filled, subtract } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { histogramOf, percentile } from '../../imaging/histogram';
import { darknessUnder } from '../../imaging/lighting';
import { and, darkerBy, not, or, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { LIKELY, maskAt, outlineMask, withinOutline, type InkMap } from '../ink/map';
import { hasColour, lacksChannel, tempered } from './colour';
import { findFingers, type Fingers } from './fingers';
import { kindOf, whiteOfPicture, type Kind } from './kind';
import { evenLight } from './light';
import { findTones, type Ground } from './paper';
import { findRim } from './rim';
import { lightThroughTints } from './tints';

/** Pixels of the overview. Marks up to twice this wide are lifted off the paper; wider ones are tones. */
const STROKE_RADIUS = 4;

/** Pixels of the overview within which the darkest mark counts as a place's ink. */
const INK_RADIUS = 2;

/** The level of the print map from which nothing may be erased. */
const MAYBE_PRINT = 70;

/** What shows on white paper once it is cleaned. */
const VISIBLE = { share: 0.07, levels: 3 };

/** Levels of darkness. A white scan whose print is mostly paler than this has faded, and is cleaned like a photo. */
const FADED = 60;

/** What the overview tells about how to clean a sheet. Every picture covers the whole overview, on a grid of half its side. */
export interface Survey {
  kind: Kind;
  /** What white would look like at each place. */
  light: Raster;
  /** For each channel, the share by which the paper's mean lies under the light, which follows its brightest spots. */
  mottle: number[];
  /** The darkest ink's share of the light. */
  darkest: number;
  hasColour: boolean;
  /** In the print map's cells: how dark the marks are, and the share that is not bare paper. */
  darkness: Raster;
  tones: Raster;
  rim: Mask | null;
  fingers: Fingers | null;
}

const surveys = new WeakMap<Raster, Survey>();

/** Made once for an overview, and kept for as long as that is. */
export function survey(map: InkMap): Survey {
  const known = surveys.get(map.picture) ?? surveyOf(map);
  surveys.set(map.picture, known);
  return known;
}

function surveyOf(map: InkMap): Survey {
  const { picture, core: grid } = map;
  const onSheet = (layer: Raster): Raster => withinOutline(layer, map);
  const inCells = (layer: Raster): Raster => resize(layer, map.ink);
  // Eroding moves a shadow's edge into the light, so that the coarser grid leaves no dark line along it.
  const blank = resize(erode(dilate(picture, STROKE_RADIUS), STROKE_RADIUS + 1), grid);
  const tones = findTones(tempered(blank), map);
  const light = lightThroughTints(blank, tones, outlineMask(grid, map));
  const darkness = darknessUnder(picture, light);
  const ink = inCells(dilate(darkness, INK_RADIUS));
  const print = threshold(map.ink, LIKELY);
  const small = resize(picture, grid);
  const seen = kindOf(onSheet(small), onSheet(light), onSheet(tones), onSheet(print));
  const kind = seen === 'pristine' && hasFaded(ink, print) ? 'paper' : seen;

  const marks = darkerBy(small, light, VISIBLE);
  const ground: Ground = { blank, light, marks, tones, print: maskAt(map.ink, grid, MAYBE_PRINT) };
  const isOnDesk = kind !== 'picture' && map.border > 0;
  const fingers = isOnDesk ? findFingers(ground, map) : null;
  const rim = isOnDesk ? findRim(ground, fingers, map) : null;
  const found = { kind, darkness: ink, tones: inCells(tones), rim, fingers };
  if (kind !== 'paper') {
    const white = kind === 'picture' ? whiteOfPicture(onSheet(small)) : [255, 255, 255];
    const colourful = hasColour(inCells(small), outlineMask(print, map));
    return { ...found, light: evenLight(picture.channels, white), mottle: [0], darkest: 0, hasColour: colourful };
  }

  const clutter = dilate(threshold(inCells(or(rim ?? filled(marks, 0), fingers?.onPaper ?? filled(marks, 0))), 1), 1);
  const marked = or(print, threshold(inCells(or(marks, tones)), LIKELY));
  const content = subtract(and(erode(outlineMask(print, map), 1), marked), clutter);
  return {
    ...found,
    light,
    mottle: mottleOf(resize(darkness, grid), subtract(outlineMask(tones, map), or(tones, ground.print))),
    darkest: 1 - percentile(histogramOf(onSheet(luma(darkness)).data, 5), 0.997) / 255,
    hasColour: !lacksChannel(onSheet(light)) && hasColour(not(inCells(darkness)), content),
  };
}

function hasFaded(ink: Raster, print: Mask): boolean {
  const levels = luma(ink).data.filter((_, cell) => print.data[cell]);
  return levels.length > 0 && quantile(levels, 0.6) < FADED;
}

function mottleOf({ channels, data }: Raster, bare: Mask): number[] {
  return Array.from({ length: channels }, (_, channel) => {
    const counts = new Uint32Array(256);
    for (let pixel = 0; pixel < bare.data.length; pixel += 5) {
      if (bare.data[pixel]) counts[data[pixel * channels + channel]]++;
    }
    return percentile(counts, 0.5) / 255;
  });
}

import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import { filled } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { histogramOf, percentile } from '../../imaging/histogram';
import { darknessUnder } from '../../imaging/lighting';
import { and, andNot, darkerBy, not, or, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { LIKELY, maskAt, outlineMask, withinOutline, type InkMap } from '../ink/map';
import { hasColour, lacksChannel, liftWeakChannels } from './colour';
import { findDesk } from './desk';
import { findFingers, type Fingers } from './fingers';
import { kindOf, whiteOfPicture, type Kind } from './kind';
import { evenLight } from './light';
import { findTones, type Layers } from './paper';
import { lightThroughTints } from './tints';

/** In pixels of the overview. A closing of this radius removes strokes. Wider marks are tones. */
const STROKE_RADIUS = 4;

/** In pixels of the overview. A cell's ink is the darkest mark within this radius. */
const INK_RADIUS = 2;

/** Nothing is erased where the ink map reaches this level. */
const MAYBE_INK = 70;

/** A mark this much darker than the paper still shows after cleaning. */
const VISIBLE = { share: 0.07, levels: 3 };

/** In levels of darkness. A white scan whose ink is mostly paler has faded, and is cleaned like a photo. */
const FADED = 60;

/** What cleaning needs to know of a sheet. Its pictures cover the overview, at half its size unless noted. */
export interface Survey {
  kind: Kind;
  /** The illumination: what white paper would look like at each place. */
  light: Raster;
  /** For each channel, the share by which the paper's median is darker than `light`, which follows its peaks. */
  texture: number[];
  /** The darkest ink's share of the light. */
  darkest: number;
  hasColour: boolean;
  /** In the ink map's cells: how dark the marks are, and the share that is not bare paper. */
  darkness: Raster;
  tones: Raster;
  desk: Mask | null;
  fingers: Fingers | null;
}

const surveys = new WeakMap<Raster, Survey>();

/** Cached for as long as the overview lives. */
export function survey(map: InkMap): Survey {
  const known = surveys.get(map.picture) ?? surveyOf(map);
  surveys.set(map.picture, known);
  return known;
}

function surveyOf(map: InkMap): Survey {
  const { picture, core: grid } = map;
  const onSheet = (layer: Raster): Raster => withinOutline(layer, map);
  const inCells = (layer: Raster): Raster => resize(layer, map.ink);
  // A closing, eroded one pixel more: that moves a shadow's edge into the light, so no dark line is left along it.
  const background = resize(erode(dilate(picture, STROKE_RADIUS), STROKE_RADIUS + 1), grid);
  const tones = findTones(liftWeakChannels(background), map);
  const light = lightThroughTints(background, tones, outlineMask(grid, map));
  const darkness = darknessUnder(picture, light);
  const darkestNearby = inCells(dilate(darkness, INK_RADIUS));
  const ink = threshold(map.ink, LIKELY);
  const small = resize(picture, grid);
  const seen = kindOf(onSheet(small), onSheet(light), onSheet(tones), onSheet(ink));
  const kind = seen === 'pristine' && hasFaded(darkestNearby, ink) ? 'paper' : seen;

  const marks = darkerBy(small, light, VISIBLE);
  const layers: Layers = { background, light, marks, tones, ink: maskAt(map.ink, grid, MAYBE_INK) };
  const isOnDesk = kind !== 'picture' && map.border > 0;
  const fingers = isOnDesk ? findFingers(layers, map) : null;
  const desk = isOnDesk ? findDesk(layers, fingers, map) : null;
  const found = { kind, darkness: darkestNearby, tones: inCells(tones), desk, fingers };
  if (kind !== 'paper') {
    const white = kind === 'picture' ? whiteOfPicture(onSheet(small)) : [255, 255, 255];
    const colourful = hasColour(inCells(small), outlineMask(ink, map));
    return { ...found, light: evenLight(picture.channels, white), texture: [0], darkest: 0, hasColour: colourful };
  }

  const clutter = dilate(threshold(inCells(or(desk ?? filled(marks, 0), fingers?.onPaper ?? filled(marks, 0))), 1), 1);
  const marked = or(ink, threshold(inCells(or(marks, tones)), LIKELY));
  const content = andNot(and(erode(outlineMask(ink, map), 1), marked), clutter);
  return {
    ...found,
    light,
    texture: textureOf(resize(darkness, grid), andNot(outlineMask(tones, map), or(tones, layers.ink))),
    darkest: 1 - percentile(histogramOf(onSheet(luma(darkness)).data, 5), 0.997) / 255,
    hasColour: !lacksChannel(onSheet(light)) && hasColour(not(inCells(darkness)), content),
  };
}

function hasFaded(darkness: Raster, ink: Mask): boolean {
  const levels = luma(darkness).data.filter((_, cell) => ink.data[cell]);
  return levels.length > 0 && quantile(levels, 0.6) < FADED;
}

function textureOf({ channels, data }: Raster, bare: Mask): number[] {
  return Array.from({ length: channels }, (_, channel) => {
    const counts = new Uint32Array(256);
    for (let pixel = 0; pixel < bare.data.length; pixel += 5) {
      if (bare.data[pixel]) counts[data[pixel * channels + channel]]++;
    }
    return percentile(counts, 0.5) / 255;
  });
}

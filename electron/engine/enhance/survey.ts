import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import { filled } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { histogramOf, percentile, shareFrom } from '../../imaging/histogram';
import { darknessUnder } from '../../imaging/lighting';
import { and, andNot, coverage, darkerBy, not, or, select, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { LIKELY, maskAt, outlineMask, withinOutline, type InkMap } from '../ink/map';
import { colouredStrokes, hasColour, lacksChannel, liftWeakChannels, withoutBrightHues } from './colour';
import { findDesk } from './desk';
import { findFingers, type Fingers } from './fingers';
import { runLightModel } from './light-model';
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

/** A good scan or a digital page needs no correction: `share` of it reaches `level`, and `ofLight` of its light `light`. */
const PURE_WHITE = { level: 253, share: 0.3, light: 247, ofLight: 0.93 };

/** What cleaning needs to know of a thing, whatever its kind. Its pictures cover the overview, at half its size unless noted. */
export interface Survey {
  /** It is white already. */
  isPristine: boolean;
  /** From 0 to 1: how likely it is to be printed all over, with no ground of bare paper. */
  printed: number;
  /** The share of it that is bare paper. */
  bare: number;
  picture: Raster;
  /** The picture without its strokes. */
  background: Raster;
  /** The illumination: what white paper would look like at each place. The field is the model's own, and coarse. */
  light: Raster;
  field: Raster;
  /** For each channel, the share by which the paper's median is darker than `light`, which follows its peaks. */
  texture: number[];
  /** The darkest ink's share of the light. */
  darkest: number;
  hasColour: boolean;
  /** In the ink map's cells: how dark the marks are, and the strokes of a colour. */
  darkness: Raster;
  coloured: Mask;
  /** The share of each cell that is not bare paper, and that without blotches: printed tints and pictures. */
  tones: Raster;
  tints: Raster;
  desk: Mask | null;
  fingers: Fingers | null;
}

export const survey = cached((map) => surveyOf(map, false));

/** For a thing that a person calls paper, whatever the model makes of it. */
export const surveyAsPaper = cached((map) => surveyOf(map, true));

/** For as long as the overview lives. */
function cached(make: (map: InkMap) => Promise<Survey>): (map: InkMap) => Promise<Survey> {
  const surveys = new WeakMap<Raster, Promise<Survey>>();
  return (map) => {
    const known = surveys.get(map.picture) ?? make(map);
    surveys.set(map.picture, known);
    return known;
  };
}

async function surveyOf(map: InkMap, isSurelyPaper: boolean): Promise<Survey> {
  const { core: grid } = map;
  const onSheet = (layer: Raster): Raster => withinOutline(layer, map);
  const inCells = (layer: Raster): Raster => resize(layer, map.ink);
  const picture = resize(map.picture, grid);
  // A closing, eroded one pixel more: that moves a shadow's edge into the light, so no dark line is left along it.
  const background = resize(erode(dilate(map.picture, STROKE_RADIUS), STROKE_RADIUS + 1), grid);
  const seen = await runLightModel(picture, background);
  const { all: tones, blotches } = findTones(
    liftWeakChannels(background),
    map,
    isSurelyPaper ? filled(seen.bare, 255) : seen.bare,
  );
  const measured = lightThroughTints(background, tones, outlineMask(grid, map));
  const light = select(tones, measured, withoutBrightHues(measured, seen.field));
  const darkness = darknessUnder(map.picture, light);
  const [darkestNearby, meanDarkness] = [inCells(dilate(darkness, INK_RADIUS)), resize(darkness, grid)];
  const ink = threshold(map.ink, LIKELY);

  const marks = darkerBy(picture, light, VISIBLE);
  const layers: Layers = { background, light, marks, tones, ink: maskAt(map.ink, grid, MAYBE_INK) };
  const fingers = map.border > 0 ? findFingers(layers, map) : null;
  const desk = map.border > 0 ? findDesk(layers, fingers, map) : null;

  const texture = textureOf(meanDarkness, andNot(outlineMask(tones, map), or(tones, layers.ink)));
  const coloured = threshold(inCells(andNot(colouredStrokes(meanDarkness, light, texture), tones)), LIKELY - 1);
  const clutter = dilate(threshold(inCells(or(desk ?? filled(marks, 0), fingers?.onPaper ?? filled(marks, 0))), 1), 1);
  const marked = [ink, coloured, threshold(inCells(or(marks, tones)), LIKELY)].reduce(or);
  const content = andNot(and(erode(outlineMask(ink, map), 1), marked), clutter);
  const isWhite = isMostlyWhite(onSheet(picture)) && shareAt(onSheet(light), PURE_WHITE.light) >= PURE_WHITE.ofLight;
  return {
    isPristine: isWhite && !hasFaded(darkestNearby, ink),
    printed: meanOf(onSheet(seen.printed)),
    bare: 1 - coverage(onSheet(tones)),
    picture,
    background,
    light,
    field: seen.field,
    texture,
    darkest: 1 - percentile(histogramOf(onSheet(luma(darkness)).data, 5), 0.997) / 255,
    hasColour: !lacksChannel(onSheet(light)) && hasColour(not(inCells(meanDarkness)), content),
    darkness: darkestNearby,
    tones: inCells(tones),
    tints: inCells(andNot(tones, blotches)),
    coloured,
    desk,
    fingers,
  };
}

export function isMostlyWhite(picture: Raster): boolean {
  return shareAt(picture, PURE_WHITE.level) >= PURE_WHITE.share;
}

function meanOf(likelihoods: Raster): number {
  return resize(likelihoods, { width: 1, height: 1 }).data[0] / 255;
}

function shareAt({ data }: Raster, level: number): number {
  return shareFrom(histogramOf(data, 7), level);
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

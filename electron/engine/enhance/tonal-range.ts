import { clamp, ramp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, quantile } from '#shared/maths/statistics';
import { filled } from '../../imaging/arithmetic';
import { luma, maxChannel } from '../../imaging/channels';
import { correctLighting } from '../../imaging/lighting';
import { dilate } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { LIKELY } from '../ink/map';
import type { PageSurvey } from './page-survey';

/** On bare paper the white point is this share below the light, which clips show-through and most texture. */
export const WHITE_MARGIN = 0.07;

/** Rough or yellowed paper widens the margin by `spread` times its texture beyond `usual`, up to `most`. */
const TEXTURE = { usual: 0.025, spread: 2, most: 0.12 };

/** The margin also widens by this many standard deviations of the noise, which is no weaker in a shadow. */
const NOISE_MARGIN = 1.5;

/** The most of a mark's darkness that whitening may take. */
const MOST_TAKEN = 0.28;

/** It takes this much of what may be show-through, which the black point and the tone curve then cannot make up. */
const SUSPECT_TAKEN = 0.55;

/** Faint ink is amplified to the `darkness` of small black type in the overview, by a gain of at most `most`. */
const INK_GAIN = { darkness: 0.5, most: 6 };

/** The gain's limit on a page with dark ink, where a faint mark may be show-through. */
const MOST_GAIN_BESIDE_INK = 2.5;

/** The limit moves from one to the other as the darkness of the page's typical ink crosses this range. */
const DARK_INK = { from: 0.2, to: 0.4 };

/** The gain is also limited so that the paper's grain stays under this share of the light. */
const MOST_GRAIN = 0.16;

/** As a share of the light. A mark starts to count this far above the texture, and counts fully at twice that. */
const FAINTEST = 0.012;

/** The black point is `ofDarkest` of the darkest ink's level, but at most `highest`, so that pencil stays grey. */
const BLACK_POINT = { ofDarkest: 0.85, highest: 0.42 };

/** Tones lower the black point by this share, so that a picture's shadows and black text on a dark band survive. */
const SPARED_IN_TONES = 0.75;

/** A cell's weight as ink rises from 0 to 1 between these levels of the ink map. A deepened stain is pale in grey, but black in black and white. */
const INK_RAMP = { toned: [30, 110], bilevel: [170, 250] } as const;
type Ramp = readonly [from: number, to: number];

/** The dimmest that white may be, as a share of the light. */
const DIMMEST_WHITE = 0.6;

/** The local white point, and how far below it the black point lies. Both adapt to faint ink, so as to keep it. */
export function tonalRange(survey: PageSurvey, light: Raster, noise: number): { white: Raster; depth: Raster } {
  const { channels } = light;
  const { ink, tones, showThrough } = survey;
  const cells = cellsOf(survey, light, noise, INK_RAMP.toned);
  const texture = channels === 1 ? [mean(survey.texture)] : survey.texture;
  const fullDepth = 1 - Math.min(BLACK_POINT.highest, BLACK_POINT.ofDarkest * survey.darkest);
  const [divisors, depths] = [filled({ ...ink, channels }, 0), filled({ ...ink, channels }, 0)];
  const usual = texture.map((rough) => WHITE_MARGIN + clamp(TEXTURE.spread * (rough - TEXTURE.usual), 0, TEXTURE.most));
  for (let cell = 0; cell < ink.data.length; cell++) {
    const { markWeight, darkness, gain, grain } = cells(cell);
    const isSuspect = showThrough.suspect.data[cell] / 255;
    const isBack = showThrough.sure.data[cell] / 255;
    const toned = tones.data[cell] / 255;
    for (let channel = 0; channel < channels; channel++) {
      const rough = texture[channel];
      const onPaper = usual[channel] + NOISE_MARGIN * grain;
      const onInk = mix(Math.min(onPaper, rough + MOST_TAKEN * darkness), rough + SUSPECT_TAKEN * darkness, isSuspect);
      const onFront = mix(onPaper, onInk, markWeight);
      const margin = mix(mix(onFront, Math.max(onPaper, rough + darkness), isBack), rough, toned);
      divisors.data[cell * channels + channel] = Math.min(255, (255 * DIMMEST_WHITE) / (1 - margin) + 0.5);
      depths.data[cell * channels + channel] = 255 * Math.min(mix(fullDepth, 1, SPARED_IN_TONES * toned), 1 / gain);
    }
  }
  const curve = (ratio: number): number => DIMMEST_WHITE * ratio;
  return {
    white: correctLighting(light, { light: divisors, curve, radius: 1, grain: 0, sharpen: 0 }),
    depth: resize(depths, light, 'smooth'),
  };
}

/** How far below the background the black point lies in a grey page: all the way, except around faint ink. */
export function faintDepths(survey: PageSurvey, noise: number): Raster {
  const cells = cellsOf(survey, luma(survey.light), noise, INK_RAMP.bilevel);
  return { ...survey.ink, data: survey.ink.data.map((_, cell) => 255 / cells(cell).gain) };
}

interface Cell {
  /** From 0 to 1: how surely it has a mark to keep. */
  markWeight: number;
  /** As shares of the light: its marks' darkness beyond the texture, and the noise. */
  darkness: number;
  grain: number;
  /** The factor by which its ink is darkened. */
  gain: number;
}

function cellsOf(survey: PageSurvey, light: Raster, noise: number, [from, to]: Ramp): (cell: number) => Cell {
  const marks = light.channels === 1 ? luma(survey.darkness) : maxChannel(survey.darkness);
  // The paper beside dark ink must not be amplified as if it were faint ink.
  const [nearby, ink, strokes] = [dilate(marks, 2).data, dilate(survey.ink, 1).data, dilate(survey.strokes, 1).data];
  const levels = resize(luma(light), marks, 'smooth').data;
  const rough = mean(survey.texture);
  const usual =
    quantile(
      marks.data.filter((_, cell) => survey.ink.data[cell] >= LIKELY),
      0.6,
    ) / 255;
  const mostGain = mix(INK_GAIN.most, MOST_GAIN_BESIDE_INK, ramp(usual, DARK_INK.from, DARK_INK.to));
  return (cell) => {
    const grain = noise / Math.max(levels[cell], 16 * noise, 1);
    const darkness = Math.max(0, marks.data[cell] / 255 - rough);
    const around = Math.max(0, nearby[cell] / 255 - rough);
    const isVisible = ramp(around - rough, FAINTEST, 2 * FAINTEST);
    const inkWeight = ramp(ink[cell], from, to) * isVisible;
    const markWeight = Math.max(inkWeight, ramp(strokes[cell], from, to) * isVisible);
    const most = Math.min(mostGain, MOST_GRAIN / (rough + grain / 2 + 1e-3));
    const gain = Math.max(1, Math.min(most, INK_GAIN.darkness / (around + 1e-3)));
    return { markWeight, darkness, grain, gain: mix(1, gain, inkWeight * (1 - survey.tones.data[cell] / 255)) };
  };
}

function mix(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

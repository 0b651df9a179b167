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

/** Of the light: how far under it white begins on bare paper. Show-through lies above this, and so does most mottle. */
export const USUAL_ALLOWANCE = 0.07;

/** Rough or yellowed paper is allowed so many times its mottle beyond the usual, up to a limit. */
const MOTTLE = { usual: 0.025, spread: 2, most: 0.12 };

/** Deviations of the noise that are allowed besides. Noise is as strong in a shadow as beside it. */
const NOISE_ALLOWANCE = 1.5;

/** The most of a mark's darkness that whitening may take. */
const MOST_TAKEN = 0.28;

/** Print is deepened until it is this dark in the overview, as small black type is, by no more than this gain. */
const DEEPENING = { darkness: 0.5, most: 6 };

/** Beside dark print, a faint mark may be the back of the sheet showing through. It is kept, and deepened by no more. */
const MOST_GAIN_BESIDE_INK = 2.5;

/** The darknesses of a page's usual print between which it comes to count as dark. */
const DARK_PRINT = { from: 0.2, to: 0.4 };

/** The share of the light by which the paper's grain may show after deepening. */
const MOST_GRAIN = 0.16;

/** Of the light. A mark must rise this far out of the mottle to count in part, and twice as far to count in full. */
const FAINTEST = 0.012;

/** Of the light. Black is this share of the darkest ink, within a limit that keeps a pencil page from turning to ink. */
const BLACK_POINT = { ofDarkest: 0.85, highest: 0.42 };

/** The share of that which tones are spared, so that a picture's shadows and black print on a dark band survive. */
const SPARED_IN_TONES = 0.75;

/** Levels of the print map between which a cell comes to be treated as print. */
const PRINT = { from: 30, to: 110 };

/** The dimmest that white may be, as a share of the light. */
const DIMMEST_WHITE = 0.6;

/** Where white begins and how far under it black lies, at each place of a page. Both follow the print, to keep it. */
export function tonalRange(survey: PageSurvey, light: Raster, noise: number): { white: Raster; depth: Raster } {
  const { channels } = light;
  const { print, tones } = survey;
  const cells = cellsOf(survey, channels, light, noise);
  const mottle = channels === 1 ? [mean(survey.mottle)] : survey.mottle;
  const fullDepth = 1 - Math.min(BLACK_POINT.highest, BLACK_POINT.ofDarkest * survey.darkest);
  const [divisors, depths] = [filled({ ...print, channels }, 0), filled({ ...print, channels }, 0)];
  print.data.forEach((_, cell) => {
    const { printed, darkness, gain, grain } = cells(cell);
    const toned = tones.data[cell] / 255;
    for (let channel = 0; channel < channels; channel++) {
      const rough = mottle[channel];
      const usual = USUAL_ALLOWANCE + clamp(MOTTLE.spread * (rough - MOTTLE.usual), 0, MOTTLE.most);
      const onPaper = usual + NOISE_ALLOWANCE * grain;
      const onPrint = Math.min(onPaper, rough + MOST_TAKEN * darkness);
      const allowance = mix(mix(onPaper, onPrint, printed), rough, toned);
      divisors.data[cell * channels + channel] = Math.min(255, (255 * DIMMEST_WHITE) / (1 - allowance) + 0.5);
      depths.data[cell * channels + channel] = 255 * Math.min(mix(fullDepth, 1, SPARED_IN_TONES * toned), 1 / gain);
    }
  });
  const curve = (ratio: number): number => DIMMEST_WHITE * ratio;
  return {
    white: correctLighting(light, { light: divisors, curve, radius: 1, grain: 0, sharpen: 0 }),
    depth: resize(depths, light, 'smooth'),
  };
}

/** How far under its ground black lies in a grey page: all the way, but for faint print. */
export function faintDepths(survey: PageSurvey, noise: number): Raster {
  const cells = cellsOf(survey, 1, luma(survey.light), noise);
  return { ...survey.print, data: survey.print.data.map((_, cell) => 255 / cells(cell).gain) };
}

interface Cell {
  /** From 0 to 1: how surely it has print. */
  printed: number;
  /** Shares of the light: its marks' darkness beyond the mottle, and the noise. */
  darkness: number;
  grain: number;
  /** By which its print is to be deepened. */
  gain: number;
}

function cellsOf(survey: PageSurvey, channels: number, light: Raster, noise: number): (cell: number) => Cell {
  const ink = channels === 1 ? luma(survey.darkness) : maxChannel(survey.darkness);
  // The paper beside dark print must not be deepened as if it were faint print.
  const [nearby, print] = [dilate(ink, 2).data, dilate(survey.print, 1).data];
  const levels = resize(luma(light), ink, 'smooth').data;
  const rough = mean(survey.mottle);
  const usual =
    quantile(
      ink.data.filter((_, cell) => survey.print.data[cell] >= LIKELY),
      0.6,
    ) / 255;
  const mostGain = mix(DEEPENING.most, MOST_GAIN_BESIDE_INK, ramp(usual, DARK_PRINT.from, DARK_PRINT.to));
  return (cell) => {
    const grain = noise / Math.max(levels[cell], 16 * noise, 1);
    const darkness = Math.max(0, ink.data[cell] / 255 - rough);
    const around = Math.max(0, nearby[cell] / 255 - rough);
    const printed = ramp(print[cell], PRINT.from, PRINT.to) * ramp(around - rough, FAINTEST, 2 * FAINTEST);
    const most = Math.min(mostGain, MOST_GRAIN / (rough + grain / 2 + 1e-3));
    const gain = Math.max(1, Math.min(most, DEEPENING.darkness / (around + 1e-3)));
    return { printed, darkness, grain, gain: mix(1, gain, printed * (1 - survey.tones.data[cell] / 255)) };
  };
}

function mix(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

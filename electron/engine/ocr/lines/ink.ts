import type { Raster } from '#shared/maths/raster';
import { mean, median, quantile, sum } from '#shared/maths/statistics';
import { applyLut } from '../../../imaging/arithmetic';
import { close } from '../../../imaging/morphology';
import { BODY, REACH } from './strip';

/**
 * Rows to sample, in body heights from the line's middle: those inside the letters, and a set that is mostly
 * background.
 */
const LETTER_ROWS = [-0.4, -0.2, 0, 0.2, 0.4];
const ALL_ROWS = [-0.9, -0.75, -0.6, ...LETTER_ROWS, 0.6, 0.75, 0.9];

/** A closing of this radius, in pixels, removes any stroke and leaves the background. */
const STROKE_RADIUS = 0.5 * BODY;

/** The darkest share of the letters' rows is stretched to black, and the brightest share of all rows to white. */
const [FULL_INK, BARE] = [0.06, 0.35];

/** Black is at least this many levels under the background, so that grain is not stretched into ink. */
const MIN_CONTRAST = 12;

/** A strip as black on white, whatever the colours of its text and background, and however it is lit. */
export function blackOnWhite(strip: Raster): Raster {
  const gray = evenlyLit(projectOnInkAxis(strip));
  const white = quantile(levelsOf(gray, ALL_ROWS), 1 - BARE);
  const black = Math.min(white - MIN_CONTRAST, quantile(levelsOf(gray, LETTER_ROWS), FULL_INK));
  const tones = Uint8ClampedArray.from({ length: 256 }, (_, level) => (255 * (level - black)) / (white - black));
  return applyLut(gray, tones);
}

/**
 * Projects colours onto the axis from background to ink. Yellow text gives the blue channel, and white text a negative.
 */
function projectOnInkAxis(strip: Raster): Raster {
  const { channels, data } = strip;
  const contrasts = Array.from(
    { length: channels },
    (_, channel) => median(levelsOf(strip, ALL_ROWS, channel)) - mean(levelsOf(strip, LETTER_ROWS, channel)),
  );
  const weights = contrasts.map((contrast) => contrast / (sum(contrasts.map(Math.abs)) || 1));
  const offset = -255 * sum(weights.filter((weight) => weight < 0));
  const gray = new Uint8Array(data.length / channels);
  for (let at = 0; at < gray.length; at++) {
    let level = offset;
    for (let channel = 0; channel < channels; channel++) level += weights[channel] * data[at * channels + channel];
    gray[at] = level;
  }
  return { ...strip, channels: 1, data: gray };
}

/** Unlike `divide`, this turns solid black white, so that a redaction or a dark desk is not taken for ink. */
function evenlyLit(gray: Raster): Raster {
  const background = close(gray, STROKE_RADIUS).data;
  return { ...gray, data: gray.data.map((level, at) => (255 * (level + 1)) / (background[at] + 1)) };
}

/** One channel's levels in some rows, along the line itself. */
function levelsOf({ width, channels, data }: Raster, rows: readonly number[], channel = 0): number[] {
  const margin = Math.round((REACH - 0.25) * BODY);
  return rows.flatMap((bodies) => {
    const first = Math.round((REACH + bodies) * BODY) * width + margin;
    return Array.from({ length: width - 2 * margin }, (_, x) => data[(first + x) * channels + channel]);
  });
}

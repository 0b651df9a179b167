import type { Raster } from '#shared/maths/raster';
import { mean, median, quantile, sum } from '#shared/maths/statistics';
import { applyLut } from '../../../imaging/arithmetic';
import { close } from '../../../imaging/morphology';
import { BODY, REACH } from './strip';

/** Bodies from a line's middle: rows that its letters fill, and rows that are mostly ground even if one is a rule. */
const LETTER_ROWS = [-0.4, -0.2, 0, 0.2, 0.4];
const ALL_ROWS = [-0.9, -0.75, -0.6, ...LETTER_ROWS, 0.6, 0.75, 0.9];

/** Pixels. Wider than any stroke, so that closing over it leaves only the ground. */
const STROKE_RADIUS = 0.5 * BODY;

/** The share of the letters' rows that is taken to be full ink, and that of all rows that is taken to be bare. */
const [FULL_INK, BARE] = [0.06, 0.35];

/** Levels under the ground. Anything fainter is grain, and is not stretched to black. */
const FAINTEST = 12;

/** A strip as black on white, whatever the colours of its print and its ground, and however it is lit. */
export function blackOnWhite(strip: Raster): Raster {
  const gray = evenlyLit(alongInk(strip));
  const white = quantile(levelsOf(gray, ALL_ROWS), 1 - BARE);
  const black = Math.min(white - FAINTEST, quantile(levelsOf(gray, LETTER_ROWS), FULL_INK));
  const tones = Uint8ClampedArray.from({ length: 256 }, (_, level) => (255 * (level - black)) / (white - black));
  return applyLut(gray, tones);
}

/** Grey that falls from the ground's colour to the ink's: for yellow print the blue channel, for white a negative. */
function alongInk(strip: Raster): Raster {
  const { channels, data } = strip;
  const falls = Array.from(
    { length: channels },
    (_, channel) => median(levelsOf(strip, ALL_ROWS, channel)) - mean(levelsOf(strip, LETTER_ROWS, channel)),
  );
  const weights = falls.map((fall) => fall / (sum(falls.map(Math.abs)) || 1));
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
  const ground = close(gray, STROKE_RADIUS).data;
  return { ...gray, data: gray.data.map((level, at) => (255 * (level + 1)) / (ground[at] + 1)) };
}

/** One channel's levels in some rows, along the line itself. */
function levelsOf({ width, channels, data }: Raster, rows: readonly number[], channel = 0): number[] {
  const margin = Math.round((REACH - 0.25) * BODY);
  return rows.flatMap((bodies) => {
    const first = Math.round((REACH + bodies) * BODY) * width + margin;
    return Array.from({ length: width - 2 * margin }, (_, x) => data[(first + x) * channels + channel]);
  });
}

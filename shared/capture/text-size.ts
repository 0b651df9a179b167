import { bounds, clamp, distance, type Point, type Quad, type Size } from '../maths/geometry';
import { project, squareToQuad } from '../maths/homography';
import { mean, median, summit } from '../maths/statistics';
import type { Channel } from './raw-frame';

/** Pixels from line to line. Closer than this, words are lost even in a fused picture. */
const LEAST_PITCH = 12;
/** In pixels. Under the least, lines cannot be seen at all; over the most, the text is plainly large enough. */
const PITCHES = { least: 4, most: 40 };
/** The page is measured in this many bands, each narrow enough that a slanting line stays in its row. */
const BANDS = 7;
const BAND_PIXELS = 32;
/** How like itself a band must be one line on, and how many levels its lines must vary by, to count as text. */
const TEXT = { likeness: 0.25, contrast: 3 };
/** A page that spans this share of the frame cannot come closer, and a turn must gain this much to be worth it. */
const FILLS = 0.8;
const WORTH_A_TURN = 1.2;

export type TextSizeAdvice = 'come-closer' | 'turn-sideways' | 'better-camera';

/** What would make the text legible. Nothing if it is, or if the page has no lines of text. */
export function adviseOnTextSize(luma: Channel, corners: Quad): TextSizeAdvice | undefined {
  if (!isTextTooSmall(luma, corners)) return undefined;
  const [, , across, down] = bounds(corners);
  const share = ({ width, height }: Size): number => Math.max(width / luma.width, height / luma.height);
  const [now, sideways] = [share({ width: across, height: down }), share({ width: down, height: across })];
  if (now < FILLS * FILLS) return 'come-closer';
  if (now > WORTH_A_TURN * sideways) return 'turn-sideways';
  return now < FILLS ? 'come-closer' : 'better-camera';
}

export function isTextTooSmall(luma: Channel, corners: Quad): boolean {
  return (linePitch(luma, corners) ?? Infinity) < LEAST_PITCH;
}

/** Pixels from one line of text to the next, whichever way the lines run. */
function linePitch(luma: Channel, [a, b, c, d]: Quad): number | undefined {
  const ways: Quad[] = [
    [a, b, c, d],
    [b, c, d, a],
  ];
  const [best] = ways
    .map((corners) => profiles(luma, corners).flatMap((profile) => periodOf(profile) ?? []))
    .sort((one, other) => other.length - one.length);
  return best.length >= 2 ? median(best) : undefined;
}

/** The mean level of each row of each band, less that of the rows around it. */
function profiles({ data, first, step, stride, width, height }: Channel, corners: Quad): number[][] {
  const toFrame = squareToQuad(corners);
  const [rows, columns] = [Math.round(distance(corners[0], corners[3])), distance(corners[0], corners[1])];
  const rowLevel = ([left, top]: Point, [right, bottom]: Point): number => {
    let sum = 0;
    for (let tap = 0; tap < BAND_PIXELS; tap++) {
      const x = clamp(left + ((right - left) * tap) / BAND_PIXELS, 0, width - 1) | 0;
      const y = clamp(top + ((bottom - top) * tap) / BAND_PIXELS, 0, height - 1) | 0;
      sum += data[first + y * stride + x * step];
    }
    return sum / BAND_PIXELS;
  };
  return Array.from({ length: BANDS }, (_, band) => {
    const from = (band + 1) / (BANDS + 2);
    const levels = Array.from({ length: Math.round(0.9 * rows) }, (_, row) => {
      const down = 0.05 + row / rows;
      return rowLevel(project(toFrame, [from, down]), project(toFrame, [from + BAND_PIXELS / columns, down]));
    });
    return levels.map((level, row) => level - mean(levels.slice(Math.max(0, row - 10), row + 11)));
  });
}

/** The first shift at which the profile is like itself again, after having been unlike. */
function periodOf(profile: readonly number[]): number | undefined {
  const likeness = Array.from({ length: PITCHES.most + 2 }, (_, shift) => {
    let sum = 0;
    for (let row = shift; row < profile.length; row++) sum += profile[row] * profile[row - shift];
    return sum / profile.length;
  });
  if (likeness[0] < TEXT.contrast ** 2) return undefined;
  const unlike = likeness.findIndex((value) => value < 0);
  for (let shift = Math.max(unlike, PITCHES.least); unlike > 0 && shift <= PITCHES.most; shift++) {
    const [before, at, after] = likeness.slice(shift - 1);
    if (at > TEXT.likeness * likeness[0] && at >= before && at > after) return shift + summit(before, at, after);
  }
  return undefined;
}

import { quantile } from '#shared/maths/statistics';
import { crop } from '../../../imaging/crop';
import { turnUpright } from '../../../imaging/orientation';
import { bestPath } from './decode';
import { certaintyOf, withFullContrast, type SeenLine } from './line';
import { LINE_HEIGHT, type Networks } from './networks';

/** A line is pale if it has less than this share of the contrast of the page's darker lines. */
const PALE = 0.6;

/** A line that is read this surely is the right way round. */
const SURE = 0.93;

/** So many lines, and so many pixels of each, are enough to tell. */
const [SAMPLE_LINES, SAMPLE_WIDTH] = [5, 6 * LINE_HEIGHT];

/** The EXIF orientation. */
const MIRRORED = 2;

/** Print on the back of thin paper is pale, and reads better in a mirror. Pencil and faded print do not. */
export async function withoutShowThrough(networks: Networks, lines: readonly SeenLine[]): Promise<SeenLine[]> {
  const dark = quantile(
    lines.map(({ ink }) => ink.contrast),
    0.8,
  );
  const suspects = lines.filter((seen) => seen.ink.contrast < PALE * dark && certaintyOf(seen) < SURE);
  const longest = suspects.toSorted((a, b) => b.frames.length - a.frames.length).slice(0, SAMPLE_LINES);
  const mirrored: SeenLine[] = [];
  for (const seen of longest) if ((await certaintyInMirror(networks, seen)) > certaintyOf(seen)) mirrored.push(seen);
  // A scrap says little by itself, so the longest lines speak for all.
  const dropped = mirrored.length > longest.length / 2 ? suspects : mirrored;
  return lines.filter((seen) => !dropped.includes(seen));
}

async function certaintyInMirror(networks: Networks, { strip }: SeenLine): Promise<number> {
  const sample = crop(turnUpright(strip.picture, MIRRORED), [0, 0, SAMPLE_WIDTH, LINE_HEIGHT]);
  return certaintyOf({ characters: bestPath(await networks.recognize(withFullContrast(sample))) });
}

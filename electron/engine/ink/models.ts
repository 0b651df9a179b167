import { clamp, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { applyLut } from '../../imaging/arithmetic';
import { withChannels } from '../../imaging/channels';
import { unstack } from '../../imaging/crop';
import { channelPercentiles } from '../../imaging/histogram';
import { makePicture, RESULT } from '../../imaging/kernels/call';
import { resize } from '../../imaging/resize';
import { bundledNetwork } from '../network';

// These must match training/lines and training/layout. A cell of the ink map is `MAP_CELL` pixels of the picture wide.
export const MAP_CELL = 4;
const LINES = { maps: 8, sideStep: 16, usualHeight: 8, octaves: 8 };
const LAYOUT = { side: 224, mapSide: 112, maps: 4 };

/** The lines model's input area, in pixels. Ten-point text on A4 and its surround is then six pixels high. */
const READING_AREA = 640_000;

/** Enlarging a small picture further shows the model nothing more. */
const MOST_ENLARGEMENT = 1.5;

/** The layout model's input is brightened until its `brightest` percentile reaches `level`, by at most `mostGain`. */
const EXPOSURE = { brightest: 0.95, level: 210, mostGain: 2.5 };

/** What the lines model sees. Each map covers the whole picture, and a level is a likelihood from 0 to 255. */
export interface LineMaps {
  /** Text, handwriting, drawings and codes; not rules, show-through, bindings or desks. */
  ink: Raster;
  /** A thin band along the middle of each line of text, at twice the resolution of the others. */
  core: Raster;
  /** The line that passes through a cell of `ink`: radians clockwise from level, and its body's height in pixels. */
  lineAt: (cell: number) => { angle: number; height: number };
}

/** What the layout model sees, likewise. */
export interface LayoutMaps {
  /** Whatever is not bare paper: pictures, tints, solids and the desk. Thin marks and shadows count as bare. */
  tone: Raster;
  /** The sheet in the middle of the picture: not a facing page, nor the sheets beneath. */
  sheet: Raster;
  finger: Raster;
  glare: Raster;
}

/** The size at which the lines model should be shown a picture. */
export function readingSize({ width, height }: Size): Size {
  const scale = Math.min(MOST_ENLARGEMENT, Math.sqrt(READING_AREA / (width * height)));
  const side = (pixels: number): number => LINES.sideStep * Math.max(1, Math.round((pixels * scale) / LINES.sideStep));
  return { width: side(width), height: side(height) };
}

/** Takes a picture of a `readingSize`. The maps are stacked vertically, so that they can be cached as one picture. */
export async function runLinesModel(picture: Raster): Promise<Raster> {
  const [width, height] = [picture.width / MAP_CELL, picture.height / MAP_CELL];
  return { width, height: LINES.maps * height, channels: 1, data: await run('lines', picture) };
}

export async function runLayoutModel(picture: Raster): Promise<Raster> {
  const size = { width: LAYOUT.side, height: LAYOUT.side };
  const data = await run('layout', wellExposed(resize(picture, size, 'smooth')));
  return { width: LAYOUT.mapSide, height: LAYOUT.maps * LAYOUT.mapSide, channels: 1, data };
}

export function toLineMaps(stack: Raster): LineMaps {
  const [coarse, quarters] = unstack(stack, 2);
  const [ink, cosines, sines, heights] = unstack(coarse, LINES.maps / 2);
  return {
    ink,
    core: interleave(quarters),
    lineAt: (cell) => ({
      angle: Math.atan2(sines.data[cell] - 127.5, cosines.data[cell] - 127.5) / 2,
      height: LINES.usualHeight * 2 ** (LINES.octaves * (heights.data[cell] / 255 - 0.5)),
    }),
  };
}

export function toLayoutMaps(stack: Raster): LayoutMaps {
  const [tone, sheet, finger, glare] = unstack(stack, LAYOUT.maps);
  return { tone, sheet, finger, glare };
}

/** Brightens a dim photo, in which the model would take all paper for a tint. */
function wellExposed(picture: Raster): Raster {
  const brightest = Math.max(...channelPercentiles(picture, EXPOSURE.brightest));
  const gain = clamp(EXPOSURE.level / brightest, 1, EXPOSURE.mostGain);
  return applyLut(
    picture,
    Array.from({ length: 256 }, (_, level) => Math.floor(gain * level)),
  );
}

async function run(name: 'lines' | 'layout', picture: Raster): Promise<Uint8Array> {
  const network = await bundledNetwork(name);
  return new Uint8Array(network(withChannels(picture, 3)));
}

/** Pixel shuffle: four stacked maps, one for each quarter of a cell, become one at twice the resolution. */
export function interleave({ width, height, data }: Raster): Raster {
  return makePicture('interleave', { width: 2 * width, height: height / 2, channels: 1 }, [
    data,
    width,
    height / 4,
    RESULT,
  ]);
}

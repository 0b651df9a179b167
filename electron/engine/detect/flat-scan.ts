import { rescaleQuad, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { luma, withChannels } from '../../imaging/channels';
import { close } from '../../imaging/morphology';
import { thumbnail } from '../../imaging/pyramid';
import { depth, sidesOf } from './shapes';

/** The thumbnail's long side, in pixels. Its outermost pixels then cover about 1% of the page. */
const SIDE = 96;

/** In grey levels. Scanners and PDFs clip paper to white; a camera exposes even a white desk well below this. */
const SCANNER_WHITE = 243;

/** The share of the border that must be white. The rest may be a header, a punched hole or the lid's shadow. */
const WHITE_SHARE = 0.8;

/** In pixels of the thumbnail in which text is looked for. */
const TEXT_SIDE = 360;
const STROKE_RADIUS = 2;
const MARGIN_DEPTH = 6;

/** In grey levels: the contrast that small text keeps in the thumbnail, and the darkest paper of a scan. */
const INK_CONTRAST = 30;
const DULLEST_PAPER = 170;

/** As a share of the picture's area: about a few lines of text. */
const LEAST_INK = 0.004;

/** Whether the border is scanner-white all around. Any rectangle inside is then content, not a page on a desk. */
export function hasScannedMargin(picture: Raster): boolean {
  const { width, height, data } = withChannels(thumbnail(picture, SIDE), 3);
  let [border, white] = [0, 0];
  for (let y = 0; y < height; y++) {
    const stride = y === 0 || y === height - 1 ? 1 : Math.max(1, width - 1);
    for (let x = 0; x < width; x += stride, border++) {
      const at = (y * width + x) * 3;
      if (Math.min(data[at], data[at + 1], data[at + 2]) >= SCANNER_WHITE) white++;
    }
  }
  return white >= WHITE_SHARE * border;
}

/**
 * Whether the quad has text around it, and a clean, pale margin around that: a table or photo on a page that fills the
 * frame. A desk's grain would run to the border. Only needed without the model, which tells these apart by itself.
 */
export function isAmidText(picture: Raster, quad: Quad): boolean {
  const gray = luma(thumbnail(picture, TEXT_SIDE));
  const { width, height } = gray;
  const paper = close(gray, STROKE_RADIUS).data;
  const sides = sidesOf(rescaleQuad(quad, picture, gray));
  const margin: number[] = [];
  let marks = 0;
  gray.data.forEach((level, at) => {
    const x = at % width;
    const y = (at - x) / width;
    if (Math.min(x, y, width - 1 - x, height - 1 - y) < MARGIN_DEPTH) margin.push(level);
    else if (paper[at] - level > INK_CONTRAST && sides.some((side) => depth(side, [x, y]) < -2 * STROKE_RADIUS))
      marks++;
  });
  const levels = Uint8Array.from(margin).sort();
  const [darkest, lightest] = [0.03, 0.97].map((share) => levels[Math.floor(share * levels.length)]);
  return darkest > DULLEST_PAPER && lightest - darkest < INK_CONTRAST && marks > LEAST_INK * width * height;
}

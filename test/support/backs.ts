import { rgb, type PDFPage } from 'pdf-lib';
import type { Raster } from '#shared/maths/raster';
import { drawSheet, drawTextSheet, seeded } from './drawing';
import { blurred, mirrored } from './scenes';

export const BACK_DPI = 150;
const MM = 72 / 25.4;

interface Back {
  draw?: Parameters<typeof drawSheet>[0];
  /** The share of the light that the front's ink takes, as seen from behind. */
  showThrough?: number;
}

const front = blurred(mirrored((await drawTextSheet(7, { dpi: BACK_DPI })).sheet), 1.2);

/** The back of a sheet as a feeder scans it: a little grey and noisy, with a shadow along its leading edge. */
export async function drawBack({ draw = () => undefined, showThrough = 0 }: Back): Promise<Raster> {
  const [sheet, random] = [await drawSheet(draw, { dpi: BACK_DPI }), seeded(5)];
  const levels = new Uint8ClampedArray(sheet.data).map((level, at) => {
    const shadow = at / (3 * sheet.width) < 5 ? 0.6 : 1;
    return 0.96 * shadow * level * (1 - showThrough * (1 - front.data[at] / 255)) + 8 * (random() - 0.5);
  });
  return { ...sheet, data: new Uint8Array(levels) };
}

/** Places are in millimetres from the bottom left. */
export const writing =
  (text: string, x: number, y: number, grey = 0.1, size = 10): Back['draw'] =>
  (page, { sans }) =>
    page.drawText(text, { x: x * MM, y: y * MM, size, font: sans, color: rgb(grey, grey, grey) });

export const dots =
  (diameter: number, grey: number, ...places: [number, number][]) =>
  (page: PDFPage) => {
    for (const [x, y] of places)
      page.drawCircle({ x: x * MM, y: y * MM, size: (diameter * MM) / 2, color: rgb(grey, grey, grey) });
  };

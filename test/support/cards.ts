import { rgb } from 'pdf-lib';
import { drawSheet, INK } from './drawing';

/** A pale blue card with white discs along its foot, the first of them a tenth of the way across. */
export function drawCard(size: [number, number] = [85.6, 53.98]) {
  return drawSheet(
    (page, { sans }) => {
      const { width, height } = page.getSize();
      page.drawRectangle({ width, height, color: rgb(0.76, 0.87, 0.94) });
      for (const share of [0.1, 0.3, 0.5])
        page.drawCircle({ x: share * width, y: 0.15 * height, size: 0.04 * width, color: rgb(1, 1, 1) });
      page.drawRectangle({
        x: 0.7 * width,
        y: 0.35 * height,
        width: 0.24 * width,
        height: 0.5 * height,
        color: rgb(0.45, 0.35, 0.3),
      });
      const lines = 'SPECIMEN LIBRARY CARD\nNumber 0000 1111 2222\nValid until the end of 2030\nReturn if found';
      page.drawText(lines, {
        x: 0.06 * width,
        y: 0.8 * height,
        size: width / 26,
        lineHeight: height / 8,
        font: sans,
        color: INK,
      });
    },
    { size, dpi: 22000 / size[0] },
  );
}

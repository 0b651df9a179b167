import type { Box } from '#shared/maths/geometry';
import { median } from '#shared/maths/statistics';
import { asBuffer } from '../reader';
import { vips, vipsMessage } from '../vips';
import { withoutQuirks } from './segments';
import { readSequentialScan } from './sequential';
import { verifyScan } from './verify-scan';

const WHOLE: Box = [0, 0, 1, 1];

/** libjpeg's warnings that leave the pixels as they were meant. Any other counts as damage. */
const HARMLESS = /Invalid SOS parameters|\b\d{1,2} extraneous bytes/;

/** A seam stands out from the median boundary between MCU rows by so many levels, and from the next one by this ratio. */
const SEAM = { levels: 2, ratio: 2 };

/** Where a JPEG's data is missing or wrong, in shares of the picture as it is stored. All that follows a fault is suspect. */
export function findDamage(jpeg: Uint8Array): Box | undefined {
  const scan = readSequentialScan(asBuffer(jpeg));
  if (!scan) return makesLibjpegComplain(jpeg) ? WHOLE : undefined;
  const fault = verifyScan(scan);
  if (!fault) return undefined;

  const { mcusPerRow, mcuHeight, mcuCount } = scan;
  const [first, last] = [fault.first, fault.last].map((mcu) => Math.floor(mcu / mcusPerRow));
  const seam = last > first + 1 ? findSeam(jpeg, mcuHeight, first, last) : undefined;
  if (fault.isSlight && seam === undefined) return undefined;
  // A seam starts within one row and ends in the next, and a fault may show only some blocks after it.
  const top = Math.max(0, (seam ?? first) - 2) / (mcuCount / mcusPerRow);
  return [0, top, 1, 1 - top];
}

function makesLibjpegComplain(jpeg: Uint8Array): boolean {
  try {
    using image = vips.Image.jpegloadBuffer(withoutQuirks(jpeg), { access: 'sequential', fail_on: 'warning' });
    image.avg();
    return false;
  } catch (error) {
    const complaint = vipsMessage(error);
    if (complaint === undefined) throw error;
    return !HARMLESS.test(complaint);
  }
}

/**
 * After a gap, decoding finds its step again, but at another place and brightness. That leaves a step in the picture
 * exactly between two rows of MCUs. Gives the row under it, if one stands out.
 */
function findSeam(jpeg: Uint8Array, mcuHeight: number, firstRow: number, lastRow: number): number | undefined {
  const steps = stepsBetweenRows(jpeg);
  const rows = Array.from({ length: lastRow - firstRow - 1 }, (_, index) => firstRow + 1 + index);
  const seams = rows.map((row) => {
    const y = (row * mcuHeight) / 2;
    return { row, strength: steps[y] - Math.max(steps[y - 1], steps.at(y + 1) ?? 0) || 0 };
  });
  const usual = median(seams.map(({ strength }) => strength));
  const [best, ...others] = seams.sort((a, b) => b.strength - a.strength);
  const rival = others.find(({ row }) => Math.abs(row - best.row) > 1)?.strength ?? usual;
  return best.strength - usual >= Math.max(SEAM.levels, SEAM.ratio * (rival - usual)) ? best.row : undefined;
}

/** At half size: the mean difference of each row of pixels from the one above. */
function stepsBetweenRows(jpeg: Uint8Array): Float32Array {
  try {
    using image = vips.Image.jpegloadBuffer(jpeg, { access: 'sequential', shrink: 2 });
    const [data, length] = [image.writeToMemory(), image.width * image.bands];
    const steps = new Float32Array(image.height);
    for (let y = 1; y < steps.length; y++) {
      let total = 0;
      for (let at = y * length; at < (y + 1) * length; at++) total += Math.abs(data[at] - data[at - length]);
      steps[y] = total / length;
    }
    return steps;
  } catch (error) {
    if (vipsMessage(error) === undefined) throw error;
    return new Float32Array();
  }
}

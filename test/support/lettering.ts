import { execFileSync } from 'node:child_process';
import type { Raster } from '#shared/maths/raster';
import { saved } from './swatches';

/** A small page of HTML at 300 dpi, in any script: MuPDF sets it, with fonts of its own. */
export function typeset(html: string, [width, height] = [200, 70]): Raster {
  const page = saved('page.html', `<style>@page { margin: 8pt } body { margin: 0 }</style><body>${html}</body>`);
  const options = `draw -q -r 300 -W ${width} -H ${height} -S 11 -F ppm -o -`.split(' ');
  const picture = execFileSync('mutool', [...options, page, '1'], { maxBuffer: Infinity });
  const [head, across, down] = /^P6\s(\d+) (\d+)\s255\s/.exec(picture.toString('latin1', 0, 40))!;
  return { width: Number(across), height: Number(down), channels: 3, data: picture.subarray(head.length) };
}

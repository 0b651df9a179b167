import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { median } from '#shared/maths/statistics';
import { filled } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { labelComponents, maskOf, type Components } from '../../imaging/components';
import { coverage, type Mask } from '../../imaging/masks';
import { pyramidLevel } from '../../imaging/pyramid';
import { remap, sampleMap } from '../../imaging/remap';
import { resize } from '../../imaging/resize';
import { maskAt, type InkMap } from '../ink/map';
import type { Source } from '../workspace';

/** A coarser scan blurs its own ink as much. A photo may be out of focus, and has no resolution. */
const LEAST_DPI = 140;

/** Writing is seen through the paper if its finest octave has less than this share of the next one's energy. */
const MOST_DETAIL = 0.15;

/** A front shows through over this share of the sheet. A soft line or two is more likely a pencil's. */
const LEAST_AREA = 0.04;

/** Amid show-through, a mark is on this side if it has this many times the usual energy, or this share of detail. */
const [STANDS_OUT, SHARP] = [3, 0.25];

/** Writing on the ink map that the paper has diffused, as it lies on the other side. It covers the overview. */
export async function showThrough(source: Source, map: InkMap): Promise<Mask> {
  const writing = maskAt(map.ink, map.picture);
  if ((source.info.dpi ?? 0) < LEAST_DPI || coverage(writing) < LEAST_AREA) return filled(writing, 0);
  const lines = labelComponents(writing, 8);
  const fine = await atSize(source, map, { width: 2 * writing.width, height: 2 * writing.height });
  const [finest, next] = [0, 1].map((octave) => energyIn(lines, pyramidLevel(fine, octave)));
  const detail = finest.map((energy, label) => energy / next[label]);
  const [usualDetail, usualEnergy] = [detail, next].map((ofEach) => median([...ofEach].slice(1)));
  if (!(usualDetail < MOST_DETAIL)) return filled(writing, 0);
  return maskOf(lines, (label) => next[label] < STANDS_OUT * usualEnergy && detail[label] < SHARP);
}

async function atSize(source: Source, { place }: InkMap, size: Size): Promise<Raster> {
  const picture = await source.pixels();
  const native = { width: Math.max(size.width, place.size.width), height: Math.max(size.height, place.size.height) };
  return resize(remap(luma(picture), sampleMap(native, place.toOriginal), 1), size);
}

/** For each component, the mean square of one octave of the Laplacian pyramid, less the noise on bare paper. */
function energyIn({ labels, count, width, height }: Components, level: Raster): Float64Array {
  const smooth = resize(pyramidLevel(level, 1), level).data;
  const [sums, areas] = [new Float64Array(count), new Uint32Array(count)];
  for (let y = 0, at = 0; y < level.height; y++) {
    const row = Math.floor((y * height) / level.height) * width;
    for (let x = 0; x < level.width; x++, at++) {
      const label = labels[row + Math.floor((x * width) / level.width)];
      sums[label] += (level.data[at] - smooth[at]) ** 2;
      areas[label]++;
    }
  }
  return sums.map((total, label) => total / areas[label] - sums[0] / areas[0]);
}

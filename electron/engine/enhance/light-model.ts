import type { Raster } from '#shared/maths/raster';
import { withChannels } from '../../imaging/channels';
import { unstack } from '../../imaging/crop';
import { resize } from '../../imaging/resize';
import { interleave } from '../ink/models';
import { bundledNetwork } from '../network';

// These must match training/light.
const INPUT = { width: 224, height: 224 };
const FIELD = { width: 56, height: 56 };
const MAPS = 8;

/** What the light model sees. Each picture covers the whole overview. */
export interface LightMaps {
  /** How white paper would look at each place. It is too coarse to follow a stroke. */
  field: Raster;
  /** Likelihoods from 0 to 255: of bare paper, however it is lit or stained, and of a thing that is printed all over. */
  bare: Raster;
  printed: Raster;
}

/** `background` is the overview without its strokes. */
export async function runLightModel(overview: Raster, background: Raster): Promise<LightMaps> {
  const [picture, ground] = [overview, background].map((layer) => withChannels(resize(layer, INPUT, 'smooth'), 3).data);
  const data = new Uint8Array(2 * picture.length);
  for (let at = 0; at < picture.length; at++) {
    const to = 2 * at - (at % 3);
    data[to] = picture[at];
    data[to + 3] = ground[at];
  }
  const network = await bundledNetwork('light');
  const levels = new Uint8Array(network({ ...INPUT, channels: 6, data }));
  const [first, quarters] = unstack({ ...FIELD, height: MAPS * FIELD.height, channels: 1, data: levels }, 2);
  const [red, green, blue, printed] = unstack(first, MAPS / 2);
  const colours = new Uint8Array(3 * red.data.length).map((_, at) => [red, green, blue][at % 3].data[(at / 3) | 0]);
  return {
    field: overview.channels === 1 ? green : { ...FIELD, channels: 3, data: colours },
    bare: interleave(quarters),
    printed,
  };
}

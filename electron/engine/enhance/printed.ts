import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { channelPercentiles } from '../../imaging/histogram';
import { open } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { withinOutline, type Overview } from '../ink/map';
import { evenLight } from './light';
import type { Survey } from './survey';

// The light for things whose ground is part of them. Only its evenness is ever certain: a pale blue card is a white one
// under a blue lamp. So its colour is taken off at half strength, and nothing is made so bright that it clips.

/** The `brightest` percentile becomes white, by a gain of at most `gain`. */
const PHOTOGRAPH = { brightest: 0.99, gain: 1.5 };

/** The `brightest` percentile becomes this share of white, by at most `gain` more than the model would give it. */
const CARD = { brightest: 0.98, ofWhite: 0.94, gain: 1.5 };

/** In cells of the field. It swells around light marks, which would give them a dark halo: an opening this wide levels it. */
const SWELLING = 9;

/** A photograph's light and shade are its subject, so it gets a mild white balance and no more. */
export function lightOnPhotograph({ picture }: Survey, overview: Overview): Raster {
  const white = halfNeutral(channelPercentiles(withinOutline(picture, overview), PHOTOGRAPH.brightest));
  return evenLight(
    picture.channels,
    white.map((level) => Math.max(255 / PHOTOGRAPH.gain, level)),
  );
}

/** The field's shading in one colour, since a change of hue across a card is most likely printed. */
export function lightOnCard({ field, background }: Survey, overview: Overview): Raster {
  const percentiles = (layer: Raster, share: number): number[] =>
    channelPercentiles(withinOutline(layer, overview), share);
  const shading = open(luma(field), SWELLING);
  const [usual] = percentiles(shading, 0.5);
  const scaled = (layer: Raster, level: (own: number, shade: number, channel: number) => number): Raster => ({
    ...layer,
    data: layer.data.map((own, at) => {
      const shade = (shading.data[Math.floor(at / layer.channels)] || 1) / (usual || 1);
      return Math.min(255, level(own, shade, at % layer.channels) + 0.5);
    }),
  });
  const brightest = percentiles(
    scaled(resize(background, field), (own, shade) => own / shade),
    CARD.brightest,
  );
  const modelled = percentiles(field, 0.5);
  const white = Math.max(Math.max(...brightest) / CARD.ofWhite, Math.max(...modelled) / CARD.gain);
  // The model and the brightest marks each suggest a colour for the lamp. Only what they agree on comes off.
  const hues = [brightest, modelled].map((colour) =>
    halfNeutral(colour).map((level) => level / (Math.max(...colour) || 1)),
  );
  return scaled(field, (_, shade, channel) => shade * white * Math.max(hues[0][channel], hues[1][channel]));
}

function halfNeutral(colour: readonly number[]): number[] {
  return colour.map((level) => (level + Math.max(...colour)) / 2);
}

import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import { luma } from '../../imaging/channels';
import { channelPercentiles } from '../../imaging/histogram';
import { resize } from '../../imaging/resize';
import { withinOutline, type Overview } from '../ink/map';
import { evenLight } from './light';
import type { Survey } from './survey';

// The light for things whose ground is part of them. Only its evenness is ever certain: a pale blue card is a white one
// under a blue lamp. So its colour is taken off at half strength, and nothing is made so bright that it clips.

/** The `brightest` percentile becomes white, by a gain of at most `gain`. */
const PHOTOGRAPH = { brightest: 0.99, gain: 1.5 };

/** The `brightest` percentile becomes this share of white, by at most `gain` more than the model would give it. */
const CARD = { brightest: 0.98, ofWhite: 0.94, gain: 1.25 };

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
  const shading = luma(field);
  const [usual] = channelPercentiles(withinOutline(shading, overview), 0.5);
  const colour = halfNeutral(channelPercentiles(withinOutline(field, overview), 0.5));
  const lit = (gain: number): Raster => ({
    ...field,
    data: field.data.map((_, at) => {
      const level = (gain * colour[at % field.channels] * shading.data[Math.floor(at / field.channels)]) / (usual || 1);
      return Math.min(255, level + 0.5);
    }),
  });
  const [ground, light] = [resize(background, field), lit(1)].map((layer) => withinOutline(layer, overview).data);
  const brightest = quantile(
    Array.from(ground, (level, at) => level / (light[at] || 1)),
    CARD.brightest,
  );
  return lit(Math.max(1 / CARD.gain, brightest / CARD.ofWhite));
}

function halfNeutral(colour: readonly number[]): number[] {
  return colour.map((level) => (level + Math.max(...colour)) / 2);
}

import { z } from 'zod';
import { boxWithin, bounds, clamp, widened, type Box, type Quad, type Size } from '../maths/geometry';
import { boxSchema, quadSchema } from '../maths/geometry-schema';

/** Fewer frames than this add too little to be worth a larger file. */
export const FEWEST_FUSED = 4;

/** More frames lower the noise further, but the lens has set the limit by then. */
const MOST_FUSED = 24;

/** Pixels of all the frames together, which bounds the time that fusing takes. A large page needs fewer frames. */
const MOST_PIXELS = 9e6;

/** However large the page, so many are kept, since some may be blurred. */
const FEWEST_KEPT = 7;

/** Pixels of the box around a page. A camera that gives more resolves the text in one frame. */
const LARGEST_BOX = 2e6;

/** Pixels around the page, for its tremor and for the seam with the rest of the picture. */
const ROOM = 28;

/** The frames in which a page lay still, around the moment of its capture. All places are in the capture's pixels. */
export const burstSchema = z
  .object({
    /** The part of each frame that is given. */
    box: boxSchema,
    corners: quadSchema,
    frames: z
      .array(z.object({ luma: z.custom<Uint8Array>((value) => value instanceof Uint8Array), corners: quadSchema }))
      .max(MOST_FUSED),
  })
  .refine(({ box, frames }) => frames.every(({ luma }) => luma.length === box[2] * box[3]), 'frames must fill the box');

export type Burst = z.infer<typeof burstSchema>;

/** Where to cut the frames of a page, and how many to keep. Nothing for a page that needs no fusing. */
export function planBurst(corners: Quad, frame: Size): { box: Box; frames: number } | undefined {
  const [x, y, width, height] = boxWithin(frame, widened(bounds(corners), ROOM)).map(Math.floor);
  if (width * height > LARGEST_BOX) return undefined;
  return {
    box: [x, y, width, height],
    frames: clamp(Math.floor(MOST_PIXELS / (width * height)), FEWEST_KEPT, MOST_FUSED),
  };
}

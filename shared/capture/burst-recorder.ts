import type { Box, Quad } from '../maths/geometry';
import { FEWEST_FUSED, planBurst, type Burst } from './burst';
import { copyBox, type Channel } from './raw-frame';

/** Keeps the page's part of the latest frames in which it lay still. Corners are in the pixels of the full frame. */
export class BurstRecorder {
  readonly #frames: Burst['frames'] = [];

  private constructor(
    private readonly box: Box,
    private readonly most: number,
  ) {}

  /** None for a page that needs no fusing. */
  static around(corners: Quad, frame: Channel): BurstRecorder | undefined {
    const plan = planBurst(corners, frame);
    return plan && new BurstRecorder(plan.box, plan.frames);
  }

  get isFull(): boolean {
    return this.#frames.length >= this.most;
  }

  add(frame: Channel, corners: Quad): void {
    const oldest = this.isFull ? this.#frames.shift() : undefined;
    const luma = oldest?.luma ?? new Uint8Array(this.box[2] * this.box[3]);
    copyBox(frame, this.box, luma);
    this.#frames.push({ luma, corners });
  }

  /** `corners` are those of the frame that was captured. */
  burst(corners: Quad): Burst | null {
    return this.#frames.length < FEWEST_FUSED ? null : { box: this.box, corners, frames: this.#frames };
  }
}

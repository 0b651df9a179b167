import type { Burst } from '#shared/capture/burst';
import { BurstRecorder } from '#shared/capture/burst-recorder';
import type { Channel } from '#shared/capture/raw-frame';
import type { Quad } from '#shared/maths/geometry';

/** Milliseconds after a capture in which frames are still gathered, if the page stays and more are wanted. */
const AFTERMATH = 1000;

/** The page in one frame, at the camera's full resolution. */
export interface Sighting {
  luma: Channel;
  corners: Quad;
}

/** Gathers the frames around each capture: those of the hold before it, and more while the page stays. */
export class Bursts {
  #recorder?: BurstRecorder;
  /** Set from a capture until its burst is complete. */
  #deliver?: () => void;

  /** The page has come to rest anew, so earlier frames show something else. */
  begin({ luma, corners }: Sighting): void {
    this.end();
    this.#recorder = BurstRecorder.around(corners, luma);
  }

  add({ luma, corners }: Sighting): void {
    this.#recorder?.add(luma, corners);
    if (this.#deliver && this.#recorder?.isFull) this.end();
  }

  /** The burst of a capture that has just been made, or nothing if none can follow. */
  collect(corners: Quad): Promise<Burst | null> | undefined {
    if (this.#deliver) this.end();
    const recorder = this.#recorder;
    if (!recorder) return undefined;
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.end(), recorder.isFull ? 0 : AFTERMATH);
      this.#deliver = () => {
        clearTimeout(timer);
        resolve(recorder.burst(corners));
      };
    });
  }

  end(): void {
    this.#deliver?.();
    [this.#recorder, this.#deliver] = [undefined, undefined];
  }
}

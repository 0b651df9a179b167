import type { Size } from '#shared/maths/geometry';
import { within } from './deadline';

/** Chromium has this, and TypeScript's DOM library does not yet. */
declare const MediaStreamTrackProcessor: new (init: { track: MediaStreamTrack; maxBufferSize: number }) => {
  readable: ReadableStream<VideoFrame>;
};

/** Milliseconds without a frame after which the camera counts as lost, and that a still photo may take. */
const STALL = 8000;
const SLOWEST_STILL = 3000;

/** A still is worth its delay only if it has this many times the video's pixels. */
const STILL_ADVANTAGE = 1.3;

/** One open camera stream. It holds on to the newest frame alone, as a camera has only a few buffers to lend. */
export class Feed {
  readonly track: MediaStreamTrack;
  /** The size of the camera's still photos, if they beat its video. */
  readonly stillSize: Promise<Size | undefined>;
  #newest?: VideoFrame;

  constructor(readonly stream: MediaStream) {
    this.track = stream.getVideoTracks()[0];
    this.stillSize = this.#askForStillSize().catch(() => undefined);
  }

  get size(): Size {
    const { width = 0, height = 0 } = this.track.getSettings();
    return { width, height };
  }

  /** Good until the next frame arrives. Clone it to keep it for longer. */
  get newest(): VideoFrame | undefined {
    return this.#newest;
  }

  /** Calls `onFrame` for each frame, and returns when the stream has ended or stalled. */
  async run(onFrame: (frame: VideoFrame) => void): Promise<void> {
    const reader = new MediaStreamTrackProcessor({ track: this.track, maxBufferSize: 1 }).readable.getReader();
    do {
      const next = await within(STALL, reader.read()).catch(() => undefined);
      this.#newest?.close();
      this.#newest = next?.value;
      if (this.#newest) onFrame(this.#newest);
    } while (this.#newest);
    this.stop();
  }

  async takeStill({ width, height }: Size): Promise<ImageBitmap> {
    const photo = new ImageCapture(this.track).takePhoto({ imageWidth: width, imageHeight: height });
    return createImageBitmap(await within(SLOWEST_STILL, photo));
  }

  stop(): void {
    this.track.stop();
  }

  async #askForStillSize(): Promise<Size | undefined> {
    const { imageWidth, imageHeight } = await within(
      SLOWEST_STILL,
      new ImageCapture(this.track).getPhotoCapabilities(),
    );
    const [width, height] = [imageWidth?.max ?? 0, imageHeight?.max ?? 0];
    return width * height > STILL_ADVANTAGE * this.size.width * this.size.height ? { width, height } : undefined;
  }
}

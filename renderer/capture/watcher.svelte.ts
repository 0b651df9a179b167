import { advance, afterCapture, type CaptureState, type Hint, type Rules } from '#shared/capture/auto-capture';
import { firstProblem } from '#shared/capture/gates';
import type { Measurement } from '#shared/capture/measurement';
import { shrinkFrame } from '#shared/capture/shrink-frame';
import { steadyHint, steadyOutline, type HintState, type Outline } from '#shared/capture/steady';
import { toFailure } from '#shared/errors';
import { copyFrame, type FrameCopy } from './frame-copy';
import { LiveLink } from './live-link';
import { preferences } from './preferences';

/** Of a frame that is measured: 640 × 480, in which one tick on a form still shows. */
const LIVE_PIXELS = 307_200;

/** After this many failures in a row the live process is left alone, and the shutter must do. */
const MOST_FAILURES = 3;

/** Milliseconds over which frames are counted. */
const RATE_WINDOW = 2000;

interface WatcherOwner {
  newestFrame(): VideoFrame | undefined;
  rules(): Rules;
  /** The frame is good only during this call. */
  fire(sharpest: FrameCopy): void;
}

/** Has frames measured, one at a time, and runs the auto-capture rules on the answers. */
export class Watcher {
  measurement = $state.raw<Measurement>();
  outline = $state.raw<Outline | null>(null);
  progress = $state(0);
  framesPerSecond = $state(0);
  framesMeasured = $state(0);
  /** Why pages are not being looked for any more. */
  failure = $state<string>();

  #hint = $state.raw<HintState>({ shown: 'no-page', trueAt: -Infinity });
  #state: CaptureState = {};
  #times: number[] = [];
  #failures = 0;
  #isBusy = false;
  #isClosed = false;
  #hasNewFrame = false;
  /** Two buffers serve the whole visit: the best frame of the hold, and the one being measured. */
  #sharpest?: FrameCopy;
  #spare?: FrameCopy;
  readonly #link = new LiveLink();

  constructor(private readonly owner: WatcherOwner) {}

  get hint(): Hint {
    return this.#hint.shown;
  }

  /** Frames that arrive while one is being measured are skipped, but for the newest. */
  noticeFrame(): void {
    this.#hasNewFrame = true;
    if (!this.#isBusy) void this.#work();
  }

  /** The page in view has been captured by hand, so the rules must not take it again. */
  markTaken(): void {
    this.#state = afterCapture(this.measurement?.page ?? null);
    this.#hint = steadyHint(this.#hint, 'capturing', performance.now());
  }

  /** Lets the page that was taken last be taken again. */
  rearm(): void {
    this.#state = {};
  }

  close(): void {
    this.#isClosed = true;
    this.#link.close();
  }

  #isOver(): boolean {
    return this.#isClosed || this.failure !== undefined;
  }

  async #work(): Promise<void> {
    this.#isBusy = true;
    while (this.#hasNewFrame && !this.#isOver()) {
      this.#hasNewFrame = false;
      try {
        const newest = this.owner.newestFrame();
        const frame = newest && (this.#spare = await copyFrame(newest, this.#spare));
        if (frame && !this.#isOver()) await this.#judge(frame);
        this.#failures = 0;
      } catch (error) {
        this.outline = null;
        if (++this.#failures >= MOST_FAILURES) this.failure = toFailure(error).message;
      }
    }
    this.#isBusy = false;
  }

  async #judge(frame: FrameCopy): Promise<void> {
    const [{ turns }, state, now] = [preferences(), this.#state, performance.now()];
    const measurement = await this.#link.measure({
      picture: shrinkFrame(frame, turns, LIVE_PIXELS),
      resting: state.hold?.page.fingerprint,
      taken: state.taken?.page.fingerprint,
    });
    // After the shutter or a retake, this answer compares the frame with the wrong page.
    if (this.#isClosed || state !== this.#state) return;

    const step = advance(state, measurement, now, this.owner.rules());
    this.#state = step.state;
    if (step.keep) [this.#sharpest, this.#spare] = [frame, this.#sharpest];
    if (step.fire) this.owner.fire(this.#sharpest ?? frame);

    const corners = measurement.page && firstProblem(measurement) !== 'no-page' ? measurement.page.corners : null;
    this.measurement = measurement;
    this.outline = steadyOutline(this.outline, corners, measurement.frame, now);
    this.progress = step.progress;
    this.#hint = steadyHint(this.#hint, step.hint, now);
    this.framesMeasured++;
    this.#times = [...this.#times.filter((time) => now - time < RATE_WINDOW), now];
    this.framesPerSecond = (this.#times.length * 1000) / RATE_WINDOW;
  }
}

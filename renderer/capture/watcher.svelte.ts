import { advance, afterCapture, type CaptureState, type Hint, type Rules } from '#shared/capture/auto-capture';
import { firstProblem } from '#shared/capture/gates';
import type { FrameRequest, Measurement } from '#shared/capture/measurement';
import { shrinkFrame } from '#shared/capture/shrink-frame';
import { steadyHint, steadyOutline, type HintState, type Outline } from '#shared/capture/steady';
import { toFailure } from '#shared/errors';
import { copyFrame, type FrameCopy } from './frame-copy';
import { LiveLink } from './live-link';
import { preferences } from './preferences';

/** Of a frame that is measured: 640 × 480, in which one tick on a form still shows. */
const LIVE_PIXELS = 307_200;

/** Milliseconds between measured frames, on average. More often would take the processor from the pages, and gain nothing. */
const FRAME_INTERVAL = 50;

/** One frame is shrunk and sent while the one before it is being measured. */
const MOST_UNDER_WAY = 2;

/** After this many failures in a row the live process is left alone, and the shutter must do. */
const MOST_FAILURES = 3;

/** Milliseconds over which frames are counted. */
const RATE_WINDOW = 2000;

interface WatcherOwner {
  rules(): Rules;
  /** The frame is good only during this call. */
  fire(sharpest: FrameCopy): void;
}

/** Has frames measured, and runs the auto-capture rules on the answers. */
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
  #underWay = 0;
  #dueAt = -Infinity;
  #isClosed = false;
  #link = new LiveLink();
  /** The best frame of the hold. */
  #sharpest?: FrameCopy;
  /** The same few buffers serve the whole visit. */
  readonly #spares: FrameCopy[] = [];

  constructor(private readonly owner: WatcherOwner) {}

  get hint(): Hint {
    return this.#hint.shown;
  }

  /** Measures the frame, unless it comes too soon or too many are under way. It may be closed once this returns. */
  notice(frame: VideoFrame): void {
    const now = performance.now();
    if (now < this.#dueAt || this.#underWay >= MOST_UNDER_WAY || this.#isClosed || this.failure) return;
    this.#dueAt = Math.max(this.#dueAt + FRAME_INTERVAL, now);
    void this.#measure(frame.clone(), now);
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

  async #measure(frame: VideoFrame, now: number): Promise<void> {
    const link = this.#link;
    this.#underWay++;
    try {
      const copy = await copyFrame(frame, this.#spares.pop()).finally(() => frame.close());
      const views = viewsOf(this.#state);
      const measurement = await link.measure({ frame: shrinkFrame(copy, preferences().turns, LIVE_PIXELS), ...views });
      this.#failures = 0;
      // If the hold began or a page was taken meanwhile, this frame was compared with the wrong views.
      const { resting, taken } = viewsOf(this.#state);
      if (resting === views.resting && taken === views.taken) this.#judge(copy, measurement, now);
      else this.#spares.push(copy);
      this.#show(measurement, now);
    } catch (error) {
      if (link === this.#link && !this.#isClosed) this.#startOver(error);
    } finally {
      this.#underWay--;
    }
  }

  #judge(frame: FrameCopy, measurement: Measurement, now: number): void {
    const step = advance(this.#state, measurement, now, this.owner.rules());
    const unwanted = step.keep ? this.#sharpest : frame;
    if (step.keep) this.#sharpest = frame;
    this.#state = step.state;
    this.progress = step.progress;
    this.#hint = steadyHint(this.#hint, step.hint, now);
    if (step.fire) this.owner.fire(this.#sharpest ?? frame);
    if (unwanted) this.#spares.push(unwanted);
  }

  #show(measurement: Measurement, now: number): void {
    const corners = measurement.page && firstProblem(measurement) !== 'no-page' ? measurement.page.corners : null;
    this.measurement = measurement;
    this.outline = steadyOutline(this.outline, corners, measurement.frame, now);
    this.framesMeasured++;
    this.#times = [...this.#times.filter((time) => now - time < RATE_WINDOW), now];
    this.framesPerSecond = (this.#times.length * 1000) / RATE_WINDOW;
  }

  /** The live process has died or hung, or the frame could not be read. */
  #startOver(error: unknown): void {
    this.#link.close();
    this.outline = null;
    if (++this.#failures < MOST_FAILURES) this.#link = new LiveLink();
    else this.failure = toFailure(error).message;
  }
}

function viewsOf({ hold, taken }: CaptureState): Omit<FrameRequest, 'frame'> {
  return { resting: hold?.page.fingerprint, taken: taken?.page.fingerprint };
}

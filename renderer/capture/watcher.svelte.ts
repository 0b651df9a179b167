import {
  advance,
  afterCapture,
  type CaptureState,
  type Hint,
  type Rules,
  type Step,
} from '#shared/capture/auto-capture';
import type { Burst } from '#shared/capture/burst';
import { firstProblem } from '#shared/capture/gates';
import type { FrameRequest, Measurement } from '#shared/capture/measurement';
import { adviseOnTextSize, type TextSizeAdvice } from '#shared/capture/text-size';
import { lumaOf } from '#shared/capture/raw-frame';
import { shrinkFrame } from '#shared/capture/shrink-frame';
import { steadyHint, steadyOutlines, type HintState, type Outline } from '#shared/capture/steady';
import { mapQuad, type Quad } from '#shared/maths/geometry';
import { toFailure } from '#shared/work/errors';
import { Bursts, type Sighting } from './bursts';
import { copyFrame, type FrameCopy } from './frame-copy';
import { LiveLink } from './live-link';
import { preferences } from './preferences';

/** Of a frame that is measured: 640 × 480, in which one tick on a form still shows. */
const LIVE_PIXELS = 307_200;

/** Milliseconds between measured frames, on average: each frame of an ordinary camera, and no more of a faster one. */
const FRAME_INTERVAL = 1000 / 31;

/** One frame is shrunk and sent while the one before it is being measured. */
const MOST_UNDER_WAY = 2;

/** After this many failures in a row the live process is left alone, and the shutter must do. */
const MOST_FAILURES = 3;

/** Milliseconds over which frames are counted. */
const RATE_WINDOW = 2000;

/** Milliseconds between two looks at the size of the print. */
const ADVICE_INTERVAL = 600;
/** Milliseconds for which nothing is taken of a page in view, before the shutter is offered. */
const PATIENCE = 3000;

interface WatcherOwner {
  rules(): Rules;
  /** The frame is good only during this call. */
  fire(sharpest: FrameCopy, burst?: Promise<Burst | null>): void;
}

/** Has frames measured, and runs the auto-capture rules on the answers. */
export class Watcher {
  measurement = $state.raw<Measurement>();
  outlines = $state.raw<Outline[]>([]);
  progress = $state(0);
  advice = $state<TextSizeAdvice>();
  /** The rules have taken nothing for a while, and are not waiting for the next page. */
  isStuck = $state(false);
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
  #advisedAt = -Infinity;
  #waitingSince?: number;
  #isClosed = false;
  #link = new LiveLink();
  /** The best frame of the hold. */
  #sharpest?: { frame: FrameCopy; corners?: Quad };
  /** Of the latest frame, in its own pixels. */
  #corners?: Quad;
  readonly #bursts = new Bursts();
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
  markTaken(): Promise<Burst | null> | undefined {
    this.#state = afterCapture(this.measurement?.page ?? null);
    this.#hint = steadyHint(this.#hint, 'capturing', performance.now());
    this.#waitingSince = undefined;
    return this.#corners && this.#bursts.collect(this.#corners);
  }

  /** Lets the page that was taken last be taken again. */
  rearm(): void {
    this.#state = {};
  }

  close(): void {
    this.#isClosed = true;
    this.#bursts.end();
    this.#link.close();
  }

  async #measure(frame: VideoFrame, now: number): Promise<void> {
    const link = this.#link;
    this.#underWay++;
    try {
      const copy = await copyFrame(frame, this.#spares.pop());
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
    const sighting = sightingOf(frame, measurement);
    this.#record(sighting, step);
    this.#advise(sighting, step.hint, now);
    this.#corners = sighting?.corners;
    const unwanted = step.keep ? this.#sharpest?.frame : frame;
    if (step.keep) this.#sharpest = { frame, corners: sighting?.corners };
    this.#state = step.state;
    this.progress = step.progress;
    this.#hint = steadyHint(this.#hint, step.hint, now);
    if (step.fire && this.#sharpest) {
      const { frame: sharpest, corners } = this.#sharpest;
      this.owner.fire(sharpest, corners && this.#bursts.collect(corners));
    }
    if (unwanted) this.#spares.push(unwanted);
  }

  #record(sighting: Sighting | undefined, { state, hint, fire }: Step): void {
    if (!sighting || !(state.hold || fire || hint === 'next-page')) return this.#bursts.end();
    if (state.hold?.frames === 1) this.#bursts.begin(sighting);
    this.#bursts.add(sighting);
  }

  #advise(sighting: Sighting | undefined, hint: Hint, now: number): void {
    const isTaken = hint === 'capturing' || hint === 'next-page';
    this.#waitingSince = isTaken ? undefined : (this.#waitingSince ?? now);
    this.isStuck = now - (this.#waitingSince ?? now) > PATIENCE;
    if (now - this.#advisedAt < ADVICE_INTERVAL) return;
    this.#advisedAt = now;
    this.advice = sighting && hint !== 'no-page' ? adviseOnTextSize(sighting.luma, sighting.corners) : undefined;
  }

  #show(measurement: Measurement, now: number): void {
    const { page, things, frame } = measurement;
    const single = page && firstProblem(measurement) !== 'no-page' ? [page.corners] : [];
    this.measurement = measurement;
    this.outlines = steadyOutlines(this.outlines, things.length > 0 ? things : single, frame, now);
    this.framesMeasured++;
    this.#times = [...this.#times.filter((time) => now - time < RATE_WINDOW), now];
    this.framesPerSecond = (this.#times.length * 1000) / RATE_WINDOW;
  }

  /** The live process has died or hung, or the frame could not be read. */
  #startOver(error: unknown): void {
    this.#link.close();
    this.outlines = [];
    if (++this.#failures < MOST_FAILURES) this.#link = new LiveLink();
    else this.failure = toFailure(error).message;
  }
}

function viewsOf({ hold, taken }: CaptureState): Omit<FrameRequest, 'frame'> {
  return { resting: hold?.page.fingerprint, taken: taken?.page.fingerprint };
}

/** None for a camera whose pixels are not square, as its captures are stretched and its frames are not. */
function sightingOf(copy: FrameCopy, { page, frame }: Measurement): Sighting | undefined {
  if (!page || copy.stretched.width !== copy.width || copy.stretched.height !== copy.height) return undefined;
  const luma = lumaOf(copy, preferences().turns);
  const corners = mapQuad(page.corners, ([x, y]) => [(x * luma.width) / frame.width, (y * luma.height) / frame.height]);
  return { luma, corners };
}

import type { ViewOf } from '#shared/app/view';
import type { Burst } from '#shared/capture/burst';
import { PRESETS } from '#shared/capture/preferences';
import { takingTurns } from '#shared/work/turns';
import { api } from '../app/api';
import { finishBeforeClosing } from '../app/closing';
import { toasts } from '../app/toasts.svelte';
import { count } from '../ui/words';
import { Camera } from './camera.svelte';
import { copyFrame } from './frame-copy';
import { toBitmap, toJpeg } from './jpeg';
import { prefer, preferences } from './preferences';
import { playShutter } from './shutter-sound';
import { Watcher } from './watcher.svelte';

/** Milliseconds. Long enough for any camera to start; a picture taken later would come as a surprise. */
const SHUTTER_PATIENCE = 10_000;

/** One visit to the viewfinder: the camera, the watch for pages, and the way of each capture into the library. */
export class CaptureSession {
  readonly camera: Camera = new Camera((frame) => this.#notice(frame));

  readonly watcher: Watcher = new Watcher({
    rules: () => ({ holdMs: PRESETS[preferences().preset].holdMs, enabled: this.isAuto && !this.isExposing }),
    fire: (sharpest, burst) => this.#capture(toBitmap(sharpest), burst),
  });

  isAuto = $state(false);
  /** The page that the next capture replaces. */
  retaking = $state<number>();
  /** Grows each time a picture has been taken. */
  flashes = $state(0);
  /** The camera is taking a still, and the page must stay where it is. */
  isExposing = $state(false);

  #shots = 0;
  /** When the shutter was pressed with no frame to take. */
  #shutterAt?: number;
  #towardsLimit = 0;
  #lastPageId?: number;
  /** Captures are stored one after another, so that pages keep their order however long each takes. */
  readonly inTurn = takingTurns();

  constructor(private readonly view: ViewOf<'camera'>) {
    this.isAuto = view.handsFree ?? preferences().auto;
    this.retaking = view.replace;
  }

  setAuto(isAuto: boolean): void {
    [this.isAuto, this.#towardsLimit] = [isAuto, 0];
    prefer({ auto: isAuto });
  }

  /** Takes whatever is in view, whether or not a page has been found. A camera that is still starting is waited for. */
  shutter(): void {
    const frame = this.camera.feed?.newest;
    this.#shutterAt = frame || this.camera.trouble ? undefined : performance.now();
    if (!frame) return;
    this.#capture(copyFrame(frame.clone()).then(toBitmap), this.watcher.markTaken());
  }

  /** The latest page is probably still lying there. For any other, the watch waits until the sheet is changed. */
  retake(pageId: number | undefined): void {
    this.retaking = pageId;
    if (pageId !== undefined && pageId === this.#lastPageId) this.watcher.rearm();
  }

  /** Releases the camera at once, and resolves when every capture has been handed over. */
  close(): Promise<void> {
    this.camera.close();
    this.watcher.close();
    return this.inTurn(() => undefined);
  }

  #notice(frame: VideoFrame): void {
    if (this.#shutterAt !== undefined && performance.now() - this.#shutterAt < SHUTTER_PATIENCE) this.shutter();
    this.watcher.notice(frame);
  }

  #capture(frame: Promise<ImageBitmap>, burst?: Promise<Burst | null>): void {
    const { documentId, before } = this.view;
    const to = { documentId, before, replace: this.retaking };
    const name = `Camera ${++this.#shots}.jpg`;
    const picture = this.#expose(frame);
    this.retaking = undefined;
    if (to.replace === undefined) this.#countTowardsLimit();

    const stored = this.inTurn(async () => {
      const { bytes, isStill } = await picture;
      const awaitsBurst = burst !== undefined && !isStill;
      const pageId = (await api.addPicture({ name, bytes, to, awaitsBurst, isCapture: true }))?.pageIds.at(0);
      this.#lastPageId = pageId;
      if (awaitsBurst && pageId) await api.addBurst({ pageId, burst: await burst });
    });
    finishBeforeClosing(stored).catch((error: unknown) => toasts.showError(error));
  }

  /** The camera's own still if it gives one, or else the video frame. Only then may the page be moved. */
  async #expose(frame: Promise<ImageBitmap>): Promise<{ bytes: Uint8Array; isStill: boolean }> {
    const { preset, turns, sound } = preferences();
    const encode = (shot: ImageBitmap): Promise<Uint8Array> => toJpeg(shot, turns, PRESETS[preset].jpegQuality);
    const fromVideo = frame.then(encode);
    this.isExposing = true;
    const still = await this.camera.takeStill();
    this.isExposing = false;
    this.flashes++;
    if (sound) playShutter();
    const fromStill = still && (await encode(still).catch(() => undefined));
    return { bytes: fromStill ?? (await fromVideo), isStill: fromStill !== undefined };
  }

  #countTowardsLimit(): void {
    const { limit } = preferences();
    if (!this.isAuto || ++this.#towardsLimit < (limit ?? Infinity)) return;
    this.isAuto = false;
    toasts.show(`Auto-capture has stopped after ${count(this.#towardsLimit, 'page')}.`, {
      label: 'Carry On',
      run: () => this.setAuto(true),
    });
  }
}

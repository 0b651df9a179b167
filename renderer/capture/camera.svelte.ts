import { PRESETS } from '#shared/capture/preferences';
import type { Size } from '#shared/maths/geometry';
import { api } from '../app/api';
import { Feed } from './feed';
import { preferences } from './preferences';

export type Trouble = 'missing' | 'denied' | 'busy' | 'unplugged';

/** Milliseconds. A stream that ends this soon after a still was stopped by it; one that keeps ending is gone. */
const SOON = 15_000;
const MOST_LOSSES = 2;

/** Milliseconds. A camera that is opened while it is still shutting down ends the new stream too. */
const REOPEN_DELAY = 1000;

/** The chosen camera: opening it, getting it back when it drops out, and saying why if that fails. */
export class Camera {
  feed = $state.raw<Feed>();
  trouble = $state<Trouble>();
  devices = $state.raw<MediaDeviceInfo[]>([]);
  /** Unset if the camera has no stills worth taking, or has failed at one. */
  stillSize = $state.raw<Size>();

  #attempt = 0;
  #lastStill = -Infinity;
  #losses: number[] = [];
  #failsAtStills?: string;

  constructor(private readonly onFrame: (frame: VideoFrame) => void) {}

  /** Opens the preferred camera, or another if that is not there. With `lost`, only that one will do. */
  async open(lost?: string): Promise<void> {
    this.close();
    const attempt = this.#attempt;
    const opened = await openStream(lost).catch(troubleOf);
    if (attempt !== this.#attempt) {
      if (typeof opened !== 'string') opened.getTracks().forEach((track) => track.stop());
      return;
    }
    if (typeof opened === 'string') this.trouble = lost !== undefined && opened === 'missing' ? 'unplugged' : opened;
    else void this.#run(new Feed(opened));
    await this.#listDevices();
  }

  close(): void {
    this.#attempt++;
    this.feed?.stop();
    [this.feed, this.trouble, this.stillSize] = [undefined, undefined, undefined];
  }

  /** A camera that has been plugged in may be the way out of the trouble. */
  async noticeDevices(): Promise<void> {
    const before = this.devices.length;
    await this.#listDevices();
    if (this.trouble && this.devices.length > before) await this.open();
  }

  /** A full-resolution photo, or nothing if there is none to be had. One failure ends the attempts. */
  async takeStill(): Promise<ImageBitmap | undefined> {
    const { feed, stillSize } = this;
    if (!feed || !stillSize) return undefined;
    this.#lastStill = performance.now();
    try {
      return await feed.takeStill(stillSize);
    } catch {
      [this.#failsAtStills, this.stillSize] = [feed.track.label, undefined];
      return undefined;
    }
  }

  async #run(feed: Feed): Promise<void> {
    const { label } = feed.track;
    const { deviceId = '' } = feed.track.getSettings();
    this.feed = feed;
    void feed.stillSize.then((size) => {
      if (this.feed === feed && PRESETS[preferences().preset].stills && this.#failsAtStills !== label)
        this.stillSize = size;
    });

    await feed.run(this.onFrame);
    if (this.feed !== feed) return;
    const now = performance.now();
    this.#losses = [...this.#losses.filter((time) => now - time < SOON), now];
    if (now - this.#lastStill < SOON) this.#failsAtStills = label;
    this.close();
    const attempt = this.#attempt;
    await new Promise((resolve) => setTimeout(resolve, REOPEN_DELAY));
    if (attempt !== this.#attempt) return;
    if (this.#losses.length > MOST_LOSSES) this.trouble = 'unplugged';
    else await this.open(deviceId);
  }

  async #listDevices(): Promise<void> {
    this.devices = (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'videoinput');
  }
}

async function openStream(only?: string): Promise<MediaStream> {
  if (!(await api.askForCamera())) throw new DOMException('The system refused the camera.', 'NotAllowedError');
  const { deviceId, preset } = preferences();
  const { width, height } = PRESETS[preset].ideal;
  // Chromium would otherwise scale any camera to the size that is asked for.
  const size = { width: { ideal: width }, height: { ideal: height }, resizeMode: 'none' };
  const ask = (id?: string | null): Promise<MediaStream> =>
    navigator.mediaDevices.getUserMedia({ video: id ? { ...size, deviceId: { exact: id } } : size });
  if (only !== undefined) return ask(only);
  return ask(deviceId).catch((error: unknown) => {
    if (deviceId && troubleOf(error) === 'missing') return ask();
    throw error;
  });
}

function troubleOf(error: unknown): Trouble {
  const { name } = error as Error;
  if (name === 'NotAllowedError' || name === 'SecurityError') return 'denied';
  return name === 'NotFoundError' || name === 'OverconstrainedError' ? 'missing' : 'busy';
}

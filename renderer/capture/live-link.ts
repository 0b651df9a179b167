import type { FrameRequest, LiveMessage, Measurement } from '#shared/capture/measurement';
import { LIVE_PORT } from '#shared/ipc/camera';
import { unwrap } from '#shared/outcome';
import { api } from '../app/api';
import { within } from './deadline';

/** Milliseconds. The first answer waits for OpenCV and the model to load; a later one this slow means a hang. */
const FIRST_ANSWER = 60_000;
const LATER_ANSWER = 5000;

/** The line to the process that measures frames. If that dies or hangs, the next frame starts another. */
export class LiveLink {
  #port?: Promise<MessagePort> = connect();
  #hasAnswered = false;
  #answer?: (message: LiveMessage) => void;

  /** One frame at a time. */
  async measure(request: FrameRequest): Promise<Measurement> {
    try {
      const measurement = unwrap(await within(this.#hasAnswered ? LATER_ANSWER : FIRST_ANSWER, this.#ask(request)));
      this.#hasAnswered = true;
      return measurement;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    void this.#port?.then((port) => port.close());
    this.#port = undefined;
    this.#hasAnswered = false;
    this.#answer?.(ENDED);
  }

  async #ask(request: FrameRequest): Promise<LiveMessage> {
    const port = await (this.#port ??= connect());
    return new Promise((resolve) => {
      this.#answer = resolve;
      port.onmessage = ({ data }: MessageEvent<LiveMessage>) => resolve(data);
      // Electron adds this event. Pixels are copied: a transferred buffer would reach a utility process as null.
      Object.assign(port, { onclose: () => resolve(ENDED) }).postMessage(request);
    });
  }
}

const ENDED: LiveMessage = { ok: false, failure: { code: 'worker-failed', message: 'Its process ended.' } };

function connect(): Promise<MessagePort> {
  return new Promise((resolve, reject) => {
    const receive = ({ source, data, ports }: MessageEvent<{ port?: string } | null>): void => {
      if (source !== window || data?.port !== LIVE_PORT) return;
      window.removeEventListener('message', receive);
      resolve(ports[0]);
    };
    window.addEventListener('message', receive);
    api.startLive().catch(reject);
  });
}

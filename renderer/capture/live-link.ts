import type { FrameRequest, LiveMessage, Measurement } from '#shared/capture/measurement';
import { LIVE_PORT } from '#shared/ipc/camera';
import { unwrap } from '#shared/work/outcome';
import { api } from '../app/api';
import { within } from './deadline';

/** Milliseconds. The first answer waits for the model to load; a later one this slow means a hang. */
const FIRST_ANSWER = 60_000;
const LATER_ANSWER = 5000;

/** The line to one process that measures frames. It answers in the order in which it was asked. */
export class LiveLink {
  readonly #waiting: ((message: LiveMessage) => void)[] = [];
  readonly #port = connect().then((port) => {
    port.onmessage = ({ data }: MessageEvent<LiveMessage>) => this.#waiting.shift()?.(data);
    // Electron adds this event.
    return Object.assign(port, { onclose: () => this.close() });
  });
  #hasAnswered = false;
  #isClosed = false;

  async measure(request: FrameRequest): Promise<Measurement> {
    const measurement = unwrap(await within(this.#hasAnswered ? LATER_ANSWER : FIRST_ANSWER, this.#ask(request)));
    this.#hasAnswered = true;
    return measurement;
  }

  close(): void {
    this.#isClosed = true;
    void this.#port.then((port) => port.close());
    for (const answer of this.#waiting.splice(0)) answer(ENDED);
  }

  async #ask(request: FrameRequest): Promise<LiveMessage> {
    const port = await this.#port;
    if (this.#isClosed) return ENDED;
    // Pixels are copied: a transferred buffer would reach a utility process as null.
    port.postMessage(request);
    return new Promise((resolve) => this.#waiting.push(resolve));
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

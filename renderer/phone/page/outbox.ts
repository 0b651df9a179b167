import { LARGEST_PHOTO } from '#shared/devices/phone';

/** Milliseconds between tries, and without progress before a try is given up. */
const RETRY_DELAY = 1500;
const STALL = 20_000;
/** Statuses that say that the photo itself is wrong, so that another try is no use. */
const REFUSALS = [413, 415, 422];

export type Stage = 'waiting' | 'sending' | 'arrived' | 'interrupted' | 'refused';
export type Report = (stage: Stage, detail: string) => void;

let last = Promise.resolve();

/** Sends photos one at a time, so that they keep their order, and each again and again until it has arrived. */
export function post(photo: Blob, report: Report): void {
  report('waiting', 'Waiting');
  last = last.then(() => deliver(photo, report));
}

async function deliver(photo: Blob, report: Report): Promise<void> {
  if (photo.size > LARGEST_PHOTO) return report('refused', `It is larger than ${LARGEST_PHOTO / 1e6} MB.`);
  // `randomUUID` is only there over HTTPS.
  const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  for (;;) {
    const { status, responseText } = await upload(id, photo, report);
    if (status === 201) return report('arrived', 'Arrived');
    if (REFUSALS.includes(status)) return report('refused', responseText);
    if (status === 429) report('waiting', responseText);
    else report('interrupted', responseText || 'Not sent. Is the code still on the computer’s screen? Trying again…');
    await new Promise((resolve) => setTimeout(resolve, RETRY_DELAY));
  }
}

/** Resolves however it ends. `fetch` would tell nothing of its progress. */
function upload(id: string, photo: Blob, report: Report): Promise<XMLHttpRequest> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    const giveUp = (): void => request.abort();
    let stall = setTimeout(giveUp, STALL);
    request.upload.onprogress = ({ loaded }) => {
      clearTimeout(stall);
      stall = setTimeout(giveUp, STALL);
      if (loaded > 0) report('sending', `Sending: ${Math.round((100 * loaded) / photo.size)}%`);
    };
    request.onloadend = () => {
      clearTimeout(stall);
      resolve(request);
    };
    request.open('PUT', `photos/${id}`);
    request.send(photo);
  });
}

import { PHOTO_HEADERS } from '#shared/devices/phone';
import type { PhotoRecord } from './storage';

/** Milliseconds without progress before a try is given up. */
const STALL = 20_000;

/** Resolves however it ends, with status 0 if there was no reply. `fetch` would tell nothing of its progress. */
export function upload(
  { id, begins, replaces }: PhotoRecord,
  photo: Blob,
  onProgress: (share: number) => void,
): Promise<XMLHttpRequest> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    const giveUp = (): void => request.abort();
    let stall = setTimeout(giveUp, STALL);
    request.upload.onprogress = ({ loaded }) => {
      clearTimeout(stall);
      stall = setTimeout(giveUp, STALL);
      if (loaded > 0) onProgress(loaded / photo.size);
    };
    request.onloadend = () => {
      clearTimeout(stall);
      resolve(request);
    };
    request.open('PUT', `photos/${id}`);
    if (begins) request.setRequestHeader(PHOTO_HEADERS.begins, begins);
    if (replaces) request.setRequestHeader(PHOTO_HEADERS.replaces, replaces);
    request.send(photo);
  });
}

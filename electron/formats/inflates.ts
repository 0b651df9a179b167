import { inflateSync } from 'node:zlib';

/** In bytes: A4 in colour at 1200 dpi. A larger picture is checked this far. */
const MOST_INFLATED = 420e6;

/** Whether a zlib stream is whole, and matches its checksum. */
export function inflates(data: Uint8Array): boolean {
  try {
    inflateSync(data, { maxOutputLength: MOST_INFLATED });
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
  }
}

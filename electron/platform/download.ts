import { createHash } from 'node:crypto';
import { FlatleafError, toFailure } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';

/** Milliseconds without a byte after which the server is given up. */
const PATIENCE = 30_000;

export type Fetch = (url: string, options: { signal: AbortSignal }) => Promise<Response>;

export interface Pinned {
  bytes: number;
  sha256: string;
}

export interface Download extends Pinned {
  url: string;
  /** For messages: what it is, whose file it should be, and another way to get it. */
  name: string;
  maker: string;
  otherwise: string;
}

/** The whole file, with the expected hash. Nothing touches the disk. */
export async function download(file: Download, progress: Progress, get: Fetch): Promise<Buffer> {
  const failure = (cause: string): FlatleafError =>
    new FlatleafError('setup-failed', `${file.name} could not be fetched from ${file.url}: ${cause}`);
  const data = await receive(file.url, file.bytes, progress, get).catch((error: unknown) => {
    progress.signal?.throwIfAborted();
    const { message } = toFailure((error as Error).cause ?? error);
    throw failure(`${message}. Check the connection and try again, or ${file.otherwise}.`);
  });
  if (createHash('sha256').update(data).digest('hex') === file.sha256) return data;
  const fault = data.length < file.bytes ? ` It has ${data.length} of ${file.bytes} bytes.` : '';
  throw failure(`what arrived is not ${file.maker}'s file, and has been thrown away.${fault} Try another network.`);
}

/** Reads no further once it has more than `size` bytes. */
async function receive(url: string, size: number, { signal, onProgress }: Progress, get: Fetch): Promise<Buffer> {
  const request = new AbortController();
  const silence = setTimeout(() => request.abort(new Error('the server does not answer')), PATIENCE);
  try {
    const { ok, status, body } = await get(url, {
      signal: AbortSignal.any([request.signal, signal ?? request.signal]),
    });
    if (!ok || !body) throw new Error(`the server answered with status ${status}`);
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of body as AsyncIterable<Uint8Array>) {
      silence.refresh();
      chunks.push(chunk);
      if ((received += chunk.length) > size) break;
      onProgress(received, size);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    request.abort();
  }
}

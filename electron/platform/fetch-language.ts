import { createHash } from 'node:crypto';
import { z } from 'zod';
import { languageName } from '#shared/text/languages';
import { fileError, FlatleafError, toFailure } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import { CATALOGUE, fetchedFile, installedFile, unknownLanguage } from './languages';
import { readUserFile } from './read-file';
import { writeFileSafely } from './staging';

const TESSDATA = 'https://raw.githubusercontent.com/tesseract-ocr/tessdata_fast/4.1.0';

/** Milliseconds without a byte after which the server is given up. */
const PATIENCE = 30_000;

const listingSchema = z.object({ bytes: z.int().positive(), sha256: z.string() });
const listSchema = z.record(z.string(), listingSchema.optional());

type Listing = z.infer<typeof listingSchema>;
type Fetch = (url: string, options: { signal: AbortSignal }) => Promise<Response>;

/** Installs a language, if it is not installed yet. Only a whole file with the expected hash is kept. */
export async function fetchLanguage(code: string, progress: Progress, get: Fetch = fetch): Promise<void> {
  if (installedFile(code)) return;
  const expected = await expectedFile(code);
  const url = `${(process.env.FLATLEAF_TESSDATA_URL || TESSDATA).replace(/\/$/, '')}/${code}.traineddata`;
  const failure = (cause: string): FlatleafError =>
    new FlatleafError('setup-failed', `${languageName(code)} could not be fetched from ${url}: ${cause}`);

  const data = await download(url, expected.bytes, progress, get).catch((error: unknown) => {
    progress.signal?.throwIfAborted();
    const { message } = toFailure((error as Error).cause ?? error);
    throw failure(`${message}. Check the connection and try again, or use a .traineddata file.`);
  });
  if (createHash('sha256').update(data).digest('hex') !== expected.sha256) {
    throw failure("what arrived is not Tesseract's file, and has been thrown away. Try another network.");
  }
  await writeFileSafely(fetchedFile(code), data, { force: true });
}

/** A mirror whose files are not those of `tessdata_fast` comes with a list of its own, which is a local file. */
async function expectedFile(code: string): Promise<Listing> {
  const [known, list] = [CATALOGUE.get(code), process.env.FLATLEAF_TESSDATA_LIST];
  if (!known) throw unknownLanguage(code);
  if (!list) return known;
  const text = new TextDecoder().decode(await readUserFile(list));
  try {
    return listSchema.parse(JSON.parse(text))[code] ?? known;
  } catch {
    throw fileError(
      'usage',
      list,
      'this is no list of languages. Give the "bytes" and "sha256" of each code, as JSON.',
    );
  }
}

/** Reads no further once it has more than `size` bytes. */
async function download(url: string, size: number, { signal, onProgress }: Progress, get: Fetch): Promise<Buffer> {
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

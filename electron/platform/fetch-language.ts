import { z } from 'zod';
import { languageName } from '#shared/text/languages';
import { fileError } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import { download, type Fetch, type Pinned } from './download';
import { CATALOGUE, fetchedFile, installedFile, unknownLanguage } from './languages';
import { readUserFile } from './read-file';
import { writeFileSafely } from './staging';

const TESSDATA = 'https://raw.githubusercontent.com/tesseract-ocr/tessdata_fast/4.1.0';

const listingSchema = z.object({ bytes: z.int().positive(), sha256: z.string() });
const listSchema = z.record(z.string(), listingSchema.optional());

/** Installs a language, if it is not installed yet. Only a whole file with the expected hash is kept. */
export async function fetchLanguage(code: string, progress: Progress, get: Fetch = fetch): Promise<void> {
  if (installedFile(code)) return;
  const expected = await expectedFile(code);
  const url = `${(process.env.FLATLEAF_TESSDATA_URL || TESSDATA).replace(/\/$/, '')}/${code}.traineddata`;
  const about = { name: languageName(code), maker: 'Tesseract', otherwise: 'use a .traineddata file' };
  const data = await download({ ...expected, ...about, url }, progress, get);
  await writeFileSafely(fetchedFile(code), data, { force: true });
}

/** A mirror whose files are not those of `tessdata_fast` comes with a list of its own, which is a local file. */
async function expectedFile(code: string): Promise<Pinned> {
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

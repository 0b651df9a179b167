import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { sum } from '#shared/maths/statistics';
import type { ReaderStatus } from '#shared/text/readers';
import { fileError } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import { download, type Fetch, type Pinned } from './download';
import { readUserFile } from './read-file';
import { hasPpOcr, PPOCR_PARTS, ppOcrFile, ppOcrFolder, type PpOcrFiles, type PpOcrPart } from './readers';
import { Staging } from './staging';

const MAKERS = 'https://huggingface.co/PaddlePaddle';
const DETECTOR = 'PP-OCRv6_tiny_det_onnx/resolve/2ba1506c0380b8f0b03dd142459aac66d4421f6c';
const RECOGNIZER = 'PP-OCRv6_tiny_rec_onnx/resolve/2612ab37152ae0a677521bae4e1e3d4fb4cf7c30';

export type Release = Record<PpOcrPart, Pinned & { path: string }>;

// prettier-ignore
const TINY: Release = {
  detector: { path: `${DETECTOR}/inference.onnx`, bytes: 1_780_590, sha256: '193bab7a04fca699a6c82e6abb5b81bdb28177f0abd4062552b04908dafb19f8' },
  recognizer: { path: `${RECOGNIZER}/inference.onnx`, bytes: 4_462_639, sha256: '9ef676d6ed3c88256a2d92c640c44f25b0c40947e111b14b8be8f594091563e6' },
  dictionary: { path: `${RECOGNIZER}/inference.yml`, bytes: 55_571, sha256: '66170210bad538e83fff3c4a3867e547d6bf20b50d64b20347c4b913f3034ea1' },
};

/** How each part is known by its path in a folder: as its makers lay it out, or side by side. */
const IN_FOLDER: Record<PpOcrPart, { path: RegExp; wanted: string }> = {
  detector: { path: /(^|[\W_])det(ector)?([\W_].*)?\.onnx$/i, wanted: 'an .onnx file with "det" in its path' },
  recognizer: { path: /(^|[\W_])rec(ognizer)?([\W_].*)?\.onnx$/i, wanted: 'an .onnx file with "rec" in its path' },
  dictionary: {
    path: /[\W_]rec[\W_].*\.yml$|^inference\.yml$|dict[^/\\]*\.json$/i,
    wanted: "the recogniser's inference.yml",
  },
};

const charactersSchema = z.array(z.string()).min(1);
const dictionarySchema = charactersSchema.or(
  z
    .object({ PostProcess: z.object({ character_dict: charactersSchema }) })
    .transform((all) => all.PostProcess.character_dict),
);

export function listReaders(): ReaderStatus[] {
  return [
    { id: 'tesseract', name: 'Tesseract', bytesToFetch: 0 },
    { id: 'ppocr', name: 'PP-OCRv6', bytesToFetch: hasPpOcr() ? 0 : sizeOf(TINY) },
  ];
}

/** From its makers, by hash. */
export async function fetchPpOcr(progress: Progress, get: Fetch = fetch, release = TINY): Promise<PpOcrFiles> {
  const from = (process.env.FLATLEAF_PPOCR_URL || MAKERS).replace(/\/$/, '');
  const about = { name: 'PP-OCR', maker: 'PaddlePaddle', otherwise: 'take it from a folder' };
  let done = 0;
  return collect(async (part) => {
    const onProgress = (received: number): void => progress.onProgress(done + received, sizeOf(release));
    const url = `${from}/${release[part].path}`;
    const bytes = await download({ ...release[part], ...about, url }, { ...progress, onProgress }, get);
    done += bytes.length;
    return { name: url, bytes };
  });
}

/** From a folder and the folders in it. These have no known hash, so try them before they are installed. */
export async function findPpOcr(folder: string): Promise<PpOcrFiles> {
  const entries = await readdir(folder).catch(() => {
    throw fileError('not-found', folder, 'there is no such folder, or it cannot be read.');
  });
  const inner = async (entry: string): Promise<string[]> =>
    (await readdir(join(folder, entry)).catch(() => [])).map((name) => join(entry, name));
  const paths = [...entries, ...(await Promise.all(entries.map(inner))).flat()];
  return collect(async (part) => {
    const found = paths.filter((path) => IN_FOLDER[part].path.test(path));
    if (found.length === 0)
      throw fileError('not-found', folder, `PP-OCR's ${part} is not here. It needs ${IN_FOLDER[part].wanted}.`);
    if (found.length > 1)
      throw fileError('usage', folder, `more than one ${part} is here: ${found.join(', ')}. Keep one.`);
    const name = join(folder, found[0]);
    return { name, bytes: await readUserFile(name) };
  });
}

/** All of its parts, or none. */
export async function installPpOcr(files: PpOcrFiles): Promise<void> {
  await using staging = new Staging({ force: true });
  for (const part of PPOCR_PARTS) await staging.write(ppOcrFile(part), files[part]);
  await staging.commit();
}

export async function removePpOcr(): Promise<void> {
  await rm(ppOcrFolder(), { recursive: true, force: true });
}

function sizeOf(release: Release): number {
  return sum(PPOCR_PARTS.map((part) => release[part].bytes));
}

async function collect(get: (part: PpOcrPart) => Promise<{ name: string; bytes: Uint8Array }>): Promise<PpOcrFiles> {
  const [detector, recognizer, { name, bytes }] = [
    await get('detector'),
    await get('recognizer'),
    await get('dictionary'),
  ];
  const { parse } = await import('yaml');
  try {
    // JSON is YAML too. In the failsafe schema, "1" and "~" stay characters.
    const characters = dictionarySchema.parse(parse(new TextDecoder().decode(bytes), { schema: 'failsafe' }));
    return {
      detector: detector.bytes,
      recognizer: recognizer.bytes,
      dictionary: Buffer.from(JSON.stringify(characters)),
    };
  } catch {
    throw fileError('damaged', name, "this holds no list of PP-OCR's characters.");
  }
}

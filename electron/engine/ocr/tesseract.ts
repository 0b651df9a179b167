import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import type { Raster } from '#shared/maths/raster';
import { FlatleafError } from '#shared/work/errors';
import { languageFile } from '../../platform/languages';

// tesseract.js's WASM core, without its wrapper: this is a worker already, and the wrapper's other job is to download.

interface Api {
  Init(folder: null, languages: string, engine: number): number;
  SetVariable(name: string, value: string): boolean;
  SetPageSegMode(mode: number): void;
  SetImageFile(orientation: number, angle: number): number;
  Recognize(monitor: null): number;
  GetJSONText(): string;
  Clear(): void;
}

interface Core {
  FS: { writeFile(path: string, data: Uint8Array): void; unlink(path: string): void };
  TessBaseAPI: new () => Api;
}

/** A rectangle, in pixels. */
export interface Edges {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export interface RawLine {
  baseline: Edges;
  words: { text: string; confidence: number; bbox: Edges }[];
}

/** Tesseract's page segmentation modes. */
const LAYOUTS = { page: 3, block: 6, line: 7, raw: 13 };
export type Layout = keyof typeof LAYOUTS;

const LSTM_ONLY = 1;

let loaded: { key: string; core: Core; api: Api } | undefined;

/** The paragraphs that Tesseract finds in a grey picture. */
export async function runTesseract(gray: Raster, languages: readonly string[], layout: Layout): Promise<RawLine[][]> {
  const key = JSON.stringify(languages);
  if (loaded?.key !== key) loaded = { key, ...(await loadTesseract(languages)) };
  const { core, api } = loaded;
  core.FS.writeFile('/input', Buffer.concat([Buffer.from(`P5 ${gray.width} ${gray.height} 255\n`), gray.data]));
  try {
    api.SetPageSegMode(LAYOUTS[layout]);
    // Trying each unsure word as a negative doubles its time, and a single line comes black on white.
    api.SetVariable('tessedit_do_invert', layout === 'line' ? '0' : '1');
    if (api.SetImageFile(1, 0) !== 0 || api.Recognize(null) !== 0) throw new Error('Tesseract could not read the page');
    const { blocks } = JSON.parse(api.GetJSONText()) as { blocks: { paragraphs: { lines: RawLine[] }[] }[] };
    return blocks.flatMap(({ paragraphs }) => paragraphs.map(({ lines }) => lines));
  } finally {
    api.Clear();
    core.FS.unlink('/input');
  }
}

export async function loadTesseract(languages: readonly string[]): Promise<{ core: Core; api: Api }> {
  languages.forEach(languageFile);
  const load = createRequire(import.meta.url)('tesseract.js-core/tesseract-core-simd-lstm') as (
    options: object,
  ) => Promise<Core>;
  const core = await load({ print: () => undefined, printErr: () => undefined });
  const api = new core.TessBaseAPI();
  const names = languages.map((_, index) => `language${index}`);
  // Given several, Tesseract would silently go on without one that is broken, so each is tried alone.
  for (const [index, language] of languages.entries()) {
    try {
      core.FS.writeFile(`/${names[index]}.traineddata`, readLanguage(language));
      if (api.Init(null, names[index], LSTM_ONLY) !== 0) throw new Error('no LSTM model');
    } catch {
      const advice = 'Use a .traineddata file for Tesseract 4 or later.';
      throw new FlatleafError('usage', `${language}: this is not a language that can be loaded. ${advice}`);
    }
  }
  if (names.length > 1) api.Init(null, names.join('+'), LSTM_ONLY);
  return { core, api };
}

/** The bytes of a language's `.traineddata` file. */
export function readLanguage(language: string): Buffer {
  const file = languageFile(language);
  return file.endsWith('.gz') ? gunzipSync(readFileSync(file)) : readFileSync(file);
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ReadingOptions } from '#shared/text/readers';
import { FlatleafError } from '#shared/work/errors';
import { languageFile } from './languages';
import { defaultDataDir } from './paths';

export const PPOCR_PARTS = ['detector', 'recognizer', 'dictionary'] as const;
export type PpOcrPart = (typeof PPOCR_PARTS)[number];

/** The two networks in ONNX, and the recogniser's characters as a JSON array. */
export type PpOcrFiles = Record<PpOcrPart, Uint8Array>;

const FILE_NAMES: Record<PpOcrPart, string> = {
  detector: 'detector.onnx',
  recognizer: 'recognizer.onnx',
  dictionary: 'dictionary.json',
};

/** One place for every library and for the command, as for languages. */
export function ppOcrFolder(): string {
  return join(process.env.FLATLEAF_READERS_DIR || join(defaultDataDir(), 'readers'), 'ppocr');
}

export function ppOcrFile(part: PpOcrPart): string {
  return join(ppOcrFolder(), FILE_NAMES[part]);
}

export function hasPpOcr(): boolean {
  return PPOCR_PARTS.every((part) => existsSync(ppOcrFile(part)));
}

/** Refuses a language or a reader that is not installed. */
export function checkReading({ languages, reader }: ReadingOptions): void {
  languages.forEach(languageFile);
  if (reader !== 'ppocr' || hasPpOcr()) return;
  throw new FlatleafError(
    'usage',
    'PP-OCR is not installed. Turn it on in Settings, or run "flatleaf readers --fetch".',
  );
}

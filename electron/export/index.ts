import { needsText, parseExportOptions, safeFileName, type ExportChoices } from '#shared/files/export-options';
import { supports } from '#shared/files/formats';
import { lostParts } from '#shared/files/lost-parts';
import type { PageParts } from '#shared/files/pdf-parts';
import { mean } from '#shared/maths/statistics';
import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import type { PageText } from '#shared/text/page-text';
import { FlatleafError } from '#shared/work/errors';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import { fitToSize } from './fit';
import {
  checkOutputs,
  encodingOf,
  writePages,
  type OutputTarget,
  type ReadyPage,
  type WrittenPage,
} from './write-pages';

/** Pages encoded for an estimate: enough to notice a mixed document, and quick enough for a dialog. */
const SAMPLE_PAGES = 3;

/** Bytes that the text layer of a full page adds, and that a page of plain text has. */
const TEXT_SIZE = { layer: 7000, plain: 2500 };

export interface ExportPage {
  source: PageRef;
  recipe: Recipe;
  /** The text for this recipe, if it has been read already. */
  text?: PageText;
  /** The doubts that nobody has checked. */
  review?: readonly Doubt[];
}

export interface ExportControl extends Omit<OutputTarget, 'output'> {
  onProgress?: (done: number, total: number) => void;
  /** What `{name}` stands for, if not the title. */
  name?: string;
}

/** Writes the pages to `output`, in which `{name}` stands for the title. A failure or a cancel leaves no file. */
export async function exportPages(
  engine: Engine,
  given: readonly ExportPage[],
  choices: ExportChoices,
  output: string,
  { onProgress, name, ...control }: ExportControl = {},
): Promise<WrittenPage[]> {
  if (given.length === 0) throw new FlatleafError('empty', 'There are no pages to export.');
  const options = parseExportOptions(choices);
  const encoding = encodingOf(options);
  const target = { ...control, output };
  const origin = { id: 0, name: name ?? safeFileName(options.title ?? '') };
  await checkOutputs(
    Array.from(given, () => origin),
    options,
    target,
  );

  const { maxSize, redoOcr, reader = 'auto' } = options;
  const readsAgain = redoOcr === true || reader !== 'auto';
  const pages = readsAgain ? given.map((page) => ({ ...page, text: undefined })) : given;
  if (maxSize) {
    const planned = pages.map((page) => ({ review: [], ...page, origin }));
    return writePages(
      fitToSize(planned, { engine, options: { ...options, maxSize }, target, onProgress }),
      options,
      target,
    );
  }

  let done = 0;
  const encode = async ({ source, recipe, text, review = [] }: ExportPage): Promise<ReadyPage> => {
    const encoded = await engine.run('encode', { source, recipe, text, encoding }, { signal: control.signal });
    onProgress?.(++done, pages.length);
    return { ...encoded, source, origin, review, recipe };
  };
  return writePages(inOrder(pages, 2 * engine.size, encode), options, target);
}

/** About how many bytes the export will have, judged by really encoding a few pages spread through it. */
export async function estimateSize(
  engine: Engine,
  pages: readonly ExportPage[],
  choices: ExportChoices,
  { signal }: { signal?: AbortSignal } = {},
): Promise<number> {
  const options = parseExportOptions(choices);
  if (!supports(options.format, 'pixels')) return pages.length * TEXT_SIZE.plain;
  const encoding = encodingOf({ ...options, ocr: false });
  const length = Math.min(SAMPLE_PAGES, pages.length);
  const sample = Array.from({ length }, (_, index) => pages[Math.floor(((index + 0.5) * pages.length) / length)]);
  const sizes = await Promise.all(
    sample.map(async ({ source, recipe }) => {
      const { bytes } = await engine.run('encode', { source, recipe, text: { lines: [] }, encoding }, { signal });
      return bytes.length + (needsText(options) ? TEXT_SIZE.layer : 0);
    }),
  );
  return Math.round(mean(sizes) * pages.length);
}

/** What one file of these pages would not keep of the PDFs that they came from. No page is encoded. */
export async function foreseeLosses(
  engine: Engine,
  pages: readonly ExportPage[],
  choices: ExportChoices,
  signal?: AbortSignal,
): Promise<string[]> {
  const options = parseExportOptions(choices);
  const encoding = encodingOf({ ...options, ocr: false });
  const found = inOrder(pages, 2 * engine.size, ({ source, recipe }) =>
    engine.run('pageParts', { source, recipe, encoding }, { signal }),
  );
  const parts: (PageParts | undefined)[] = [];
  for await (const page of found) parts.push(page);
  return lostParts(parts, options);
}

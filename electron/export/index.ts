import { FlatleafError } from '#shared/errors';
import { parseExportOptions, safeFileName, type ExportChoices } from '#shared/export-options';
import type { PageRef } from '#shared/original';
import type { Recipe } from '#shared/recipe';
import type { Doubt } from '#shared/review';
import { mean } from '#shared/statistics';
import type { PageText } from '#shared/text';
import type { Engine } from '../jobs/engine';
import { inOrder } from '../jobs/in-order';
import { fitToSize } from './fit';
import {
  checkOutputs,
  encodingOf,
  writePages,
  type Destination,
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

export interface ExportControl extends Omit<Destination, 'output'> {
  onProgress?: (done: number, total: number) => void;
  /** What `{name}` stands for, if not the title. */
  name?: string;
}

/** Writes the pages to `output`, in which `{name}` stands for the title. A failure or a cancel leaves no file. */
export async function exportPages(
  engine: Engine,
  pages: readonly ExportPage[],
  choices: ExportChoices,
  output: string,
  { onProgress, name, ...control }: ExportControl = {},
): Promise<WrittenPage[]> {
  if (pages.length === 0) throw new FlatleafError('empty', 'There are no pages to export.');
  const options = parseExportOptions(choices);
  const encoding = encodingOf(options);
  const destination = { ...control, output };
  const origin = { id: 0, name: name ?? safeFileName(options.title ?? '') };
  await checkOutputs(
    Array.from(pages, () => origin),
    options,
    destination,
  );

  const { maxSize } = options;
  if (maxSize) {
    const planned = pages.map((page) => ({ review: [], ...page, origin }));
    return writePages(
      fitToSize(planned, { engine, options: { ...options, maxSize }, destination, onProgress }),
      options,
      destination,
    );
  }

  let done = 0;
  const encode = async ({ source, recipe, text, review = [] }: ExportPage): Promise<ReadyPage> => {
    const encoded = await engine.run('encode', { source, recipe, text, encoding }, { signal: control.signal });
    onProgress?.(++done, pages.length);
    return { ...encoded, source, origin, review };
  };
  return writePages(inOrder(pages, 2 * engine.size, encode), options, destination);
}

/** About how many bytes the export will have, judged by really encoding a few pages spread through it. */
export async function estimateSize(
  engine: Engine,
  pages: readonly ExportPage[],
  choices: ExportChoices,
  { signal }: { signal?: AbortSignal } = {},
): Promise<number> {
  const options = parseExportOptions(choices);
  if (options.format === 'text') return pages.length * TEXT_SIZE.plain;
  const encoding = encodingOf({ ...options, ocr: false });
  const length = Math.min(SAMPLE_PAGES, pages.length);
  const sample = Array.from({ length }, (_, index) => pages[Math.floor(((index + 0.5) * pages.length) / length)]);
  const sizes = await Promise.all(
    sample.map(async ({ source, recipe }) => {
      const { bytes } = await engine.run('encode', { source, recipe, encoding }, { signal });
      return bytes.length + (options.ocr && options.format === 'pdf' ? TEXT_SIZE.layer : 0);
    }),
  );
  return Math.round(mean(sizes) * pages.length);
}

import { formatOfPath, parseExportOptions, type Quality } from '#shared/files/export-options';
import type { Alignment } from '#shared/forms/alignment';
import type { Quad } from '#shared/maths/geometry';
import type { DetectMode } from '#shared/page/detection';
import type { PageRef } from '#shared/page/original';
import type { Filter } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import { DEFAULT_SCAN, type PagePlan, type ScanOptions } from '#shared/page/scan-options';
import type { Paper } from '#shared/page/sheet';
import { FlatleafError } from '#shared/work/errors';
import { withoutBlank, type DroppedPage } from '../export/blank-pages';
import { asBooks } from '../export/book';
import { fitToSize, type PlannedPage } from '../export/fit';
import type { Origin } from '../export/naming';
import { checkOutputs, encodingOf, writePages, type WrittenPage } from '../export/write-pages';
import { loadTemplates, templatePaths } from '../forms/load';
import { matchPage, noMatchError } from '../forms/match';
import { inOrder } from '../pool/in-order';
import { fileEngine, listPages, skipUnreadable, withOrigins, type InputOptions } from './inputs';
import { readingOptions, type ReadingChoices } from './reading-options';

export type { DroppedPage, WrittenPage };

export interface ScanRequest extends InputOptions, ReadingChoices {
  /** Its extension picks the format. It may hold `{name}`, `{n}` and `{date}`. */
  output: string;
  /** Replace an output that exists. An input is never replaced. */
  force?: boolean;
  /** Find the page, keep the whole frame, or use these corners. */
  crop?: 'auto' | 'none' | Quad;
  /** How the page is found, as for `detect`. With `opencv`, OpenCV.js also warps it. */
  mode?: DetectMode;
  /** Aligns each page to the one of these that it matches best, instead of cropping it. */
  templates?: readonly string[];
  filter?: Filter;
  deskew?: boolean;
  orient?: boolean;
  /** Flatten a curved page. A flat one is left as it is. */
  dewarp?: boolean;
  /** Fill in fingers at the page's edge with paper. */
  fingers?: boolean;
  split?: boolean;
  /** Split spreads, and give all pages one size, one scale of type and even margins. */
  book?: boolean;
  /** Make a page of each separate thing in a picture. On unless this is false. */
  items?: boolean;
  /** Leave out pages that hold nothing. Each is reported to `onDrop`. */
  dropBlank?: boolean;
  onDrop?: (page: DroppedPage) => void;
  /** Lay small pages together on sheets of `paper`, at their true size. */
  combine?: boolean;
  quality?: Quality;
  /** Bytes, for each file. The best quality that fits is used. */
  maxSize?: number;
  /** A name, or a size in millimetres. */
  paper?: Paper;
  ocr?: boolean;
  pdfa?: boolean;
  password?: string;
  title?: string;
}

/** Finds, flattens and cleans each page, and writes them in the order given. If it fails, nothing is written. */
export async function scan(inputs: readonly string[], request: ScanRequest): Promise<WrittenPage[]> {
  const { output, force, templates: templateFiles = [], signal, onProgress, onWarning } = request;
  const exportOptions = parseExportOptions({ ...request, ...readingOptions(request), format: formatOfPath(output) });
  if (request.book && templateFiles.length > 0)
    throw new FlatleafError('usage', 'Pages can be aligned to a template or made a book, but not both.');
  const options = scanOptions(request);
  const encoding = { ...encodingOf(exportOptions), keepPixels: options.crop === 'none' };

  using engine = fileEngine();
  const pages = withOrigins(await listPages(engine, inputs, request));
  const templates = templateFiles.length > 0 ? await loadTemplates(engine, templateFiles, { signal }) : [];
  const protectedFiles = [...pages.map(({ source }) => source.key), ...templatePaths(templates)];
  const target = { output, force, signal, inputs: protectedFiles };
  const origins = pages.map(({ origin }) => origin);
  await checkOutputs(origins, exportOptions, target);

  const align = async (source: PageRef): Promise<{ alignment?: Alignment; doubts: Doubt[] }> => {
    if (templates.length === 0) return { doubts: [] };
    const { outcome } = await matchPage(engine, source, templates, { signal });
    if (!outcome.aligned) throw noMatchError(source, outcome.reason);
    if (outcome.warning) onWarning?.(`${source.name}: ${outcome.warning}`);
    return { alignment: outcome.alignment, doubts: outcome.warning ? [{ reason: 'fits-badly', places: [] }] : [] };
  };
  /** What `job` makes of each input page, in order. */
  async function* each<Made extends Pick<PagePlan, 'notes' | 'review' | 'isBlank'>>(
    job: (request: { source: PageRef; options: ScanOptions }) => Promise<Made[]>,
  ): AsyncGenerator<Made & { source: PageRef; origin: Origin }> {
    const work = async ({
      source,
      origin,
    }: (typeof pages)[number]): Promise<(Made & { source: PageRef; origin: Origin })[]> => {
      const { alignment, doubts } = await align(source);
      const made = await job({ source, options: { ...options, alignment } });
      for (const note of new Set(made.flatMap(({ notes }) => notes))) onWarning?.(`${source.name}: ${note}`);
      return made.map((page) => ({ ...page, source, origin, review: [...doubts, ...page.review] }));
    };
    let done = 0;
    for await (const made of inOrder(pages, 2 * engine.size, (page) => work(page).catch(skipUnreadable(request)))) {
      yield* made;
      onProgress?.(++done, pages.length);
    }
  }

  const { maxSize } = exportOptions;
  if (request.book) {
    const leaves = withoutBlank(
      each((page) => engine.run('planLeaves', page, { signal })),
      request.onDrop,
    );
    const bound = await asBooks(leaves, ({ origin }) => output.includes('{name}') && origin.id, onWarning);
    const encoded = maxSize
      ? fitToSize(bound, { engine, options: { ...exportOptions, maxSize }, target })
      : inOrder(bound, 2 * engine.size, async (page) => ({
          ...page,
          ...(await engine.run('encode', { source: page.source, recipe: page.recipe, encoding }, { signal })),
        }));
    return await writePages(encoded, exportOptions, target);
  }
  if (!maxSize)
    return await writePages(
      withoutBlank(
        each((page) => engine.run('scan', { ...page, encoding }, { signal })),
        request.onDrop,
      ),
      exportOptions,
      target,
    );

  const planned: PlannedPage[] = [];
  for await (const plan of withoutBlank(
    each((page) => engine.run('plan', page, { signal })),
    request.onDrop,
  ))
    planned.push(plan);
  return await writePages(
    fitToSize(planned, { engine, options: { ...exportOptions, maxSize }, target }),
    exportOptions,
    target,
  );
}

/** Keeping the whole frame also turns off each step that is not asked for by name. */
export function scanOptions(request: Omit<ScanRequest, 'output'>): ScanOptions {
  const { crop = DEFAULT_SCAN.crop, mode = DEFAULT_SCAN.mode, filter = DEFAULT_SCAN.filter } = request;
  const step = (name: 'deskew' | 'orient' | 'dewarp'): boolean =>
    request[name] ?? (crop !== 'none' && DEFAULT_SCAN[name]);
  const fingers = request.fingers ?? crop !== 'none';
  return {
    crop,
    mode,
    filter,
    fingers,
    dropBlank: request.dropBlank,
    items: request.items ?? !request.book,
    deskew: step('deskew'),
    orient: step('orient'),
    dewarp: step('dewarp'),
    split: request.split ?? request.book ?? false,
  };
}

import { parse } from 'node:path';
import type { Quad } from '#shared/maths/geometry';
import type { DetectMode } from '#shared/page/detection';
import { FlatleafError } from '#shared/work/errors';
import { outputNamer } from '../export/naming';
import { writeFileSafely } from '../platform/staging';
import { inOrder } from '../pool/in-order';
import { fileEngine, listPages, skipUnreadable, type InputOptions } from './inputs';

export interface DetectOptions extends InputOptions {
  mode?: DetectMode;
  /** A `.png` or `.jpg` to draw each page's candidates and corners in. It may hold `{name}`, `{n}` and `{date}`. */
  overlay?: string;
  /** Replace an overlay that exists. An input is never replaced. */
  force?: boolean;
}

export interface DetectedPage {
  file: string;
  page: number;
  width: number;
  height: number;
  found: boolean;
  corners: Quad | null;
  /** The corners of everything found: each separate thing in reading order, or the one page. */
  items: Quad[];
  confidence: number;
  /** Detection and refinement, without decoding. */
  ms: number;
  /** The path written. */
  overlay?: string;
}

/** Finds the corners of the page in each picture. */
export async function* detect(inputs: readonly string[], options: DetectOptions = {}): AsyncGenerator<DetectedPage> {
  const { mode = 'auto', overlay: pattern = '', force, signal, onProgress, onWarning } = options;
  const format = pattern ? overlayFormat(pattern) : undefined;
  const nameOverlay = outputNamer(pattern, { filePerPage: true });
  const warned = new Set<string>();

  using engine = fileEngine();
  const pages = await listPages(engine, inputs, options);
  const rules = { force, inputs: [...new Set(pages.map(({ source }) => source.key))] };
  const searches = inOrder(pages, 2 * engine.size, async ({ source, info }) => {
    const search = engine.run('detect', { source, mode, overlay: format }, { signal });
    return await search.then((result) => [{ source, info, ...result }], skipUnreadable(options));
  });

  let done = 0;
  for await (const results of searches) {
    onProgress?.(++done, pages.length);
    for (const { source, info, corners, items, confidence, ms, warning, overlay: drawing } of results) {
      if (warning && !warned.has(warning)) onWarning?.(warning);
      if (warning) warned.add(warning);
      const overlay = drawing && nameOverlay({ id: source.key, name: parse(source.name).name });
      if (drawing && overlay) await writeFileSafely(overlay, drawing, rules);
      const place = { file: source.name, page: source.index + 1, width: info.width, height: info.height };
      yield { ...place, found: corners !== null, corners, items, confidence, ms, overlay };
    }
  }
}

function overlayFormat(path: string): 'png' | 'jpg' {
  if (/\.png$/i.test(path)) return 'png';
  if (/\.jpe?g$/i.test(path)) return 'jpg';
  throw new FlatleafError('usage', `${path}: an overlay's name must end in .png or .jpg.`);
}

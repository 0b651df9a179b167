import { formatOfPath, parseExportOptions } from '#shared/files/export-options';
import type { FeatureChoice } from '#shared/forms/template';
import type { Homography } from '#shared/maths/homography';
import type { PageRef } from '#shared/page/original';
import { UNTOUCHED } from '#shared/page/recipe';
import { FlatleafError } from '#shared/work/errors';
import { outputNamer } from '../export/naming';
import { checkOutputs, encodingOf, writePages, type ReadyPage } from '../export/write-pages';
import { loadTemplates, templatePaths } from '../forms/load';
import { matchPage, type Match } from '../forms/match';
import { Staging } from '../platform/staging';
import { inOrder } from '../pool/in-order';
import { fileEngine, listPages, skipUnreadable, withOrigins, type InputOptions } from './inputs';

export interface TemplateOptions extends InputOptions {
  /** Pictures or PDFs of the forms, or template files. Each page gets the one that it matches best. */
  templates: readonly string[];
  features?: FeatureChoice;
  /** Replace an output that exists. An input is never replaced. */
  force?: boolean;
}

export interface AlignOptions extends TemplateOptions {
  /** Where to write the aligned pages. It may hold `{name}`, `{n}` and `{date}`. */
  output?: string;
  /** Where to write a picture of each page's keypoints and matches, as `.png` or `.jpg`. */
  matches?: string;
}

export interface AlignedPage {
  file: string;
  page: number;
  aligned: boolean;
  /** The template's file, and the page of that file. */
  template: string | null;
  templatePage?: number;
  /** From the scan to the template, row by row. The written page is also corrected locally, where the paper is bent. */
  homography: number[][] | null;
  inliers: number;
  /** The share of the template's print that the page shows in its place. */
  agreement?: number;
  ms: number;
  reason?: string;
  warning?: string;
  output?: string;
}

/** Aligns each page to a template. A page that matches none is reported with a reason, and is not written. */
export async function align(inputs: readonly string[], options: AlignOptions): Promise<AlignedPage[]> {
  const { output, matches, force, signal, onProgress } = options;
  const exportOptions = parseExportOptions({ format: output === undefined ? 'png' : formatOfPath(output) });
  const encoding = { ...encodingOf(exportOptions), keepPixels: true };
  const matchPictures =
    matches === undefined
      ? null
      : { format: pictureFormat(matches), pathFor: outputNamer(matches, { filePerPage: true }) };

  using engine = fileEngine();
  const pages = withOrigins(await listPages(engine, inputs, options));
  const templates = await loadTemplates(engine, options.templates, options);
  const rules = { force, signal, inputs: [...pages.map(({ source }) => source.key), ...templatePaths(templates)] };
  if (output !== undefined)
    await checkOutputs(
      pages.map(({ origin }) => origin),
      exportOptions,
      { ...rules, output },
    );

  const alignPage = async ({ source, origin }: (typeof pages)[number]): Promise<Finished[]> => {
    const match = await matchPage(engine, source, templates, options);
    const { outcome, template } = match;
    const recipe = outcome.aligned && output !== undefined && { ...UNTOUCHED, alignment: outcome.alignment };
    const encoded = recipe ? await engine.run('encode', { source, recipe, encoding }, { signal }) : null;
    const request = matchPictures && {
      source,
      model: template.model,
      picture: template.picture,
      format: matchPictures.format,
    };
    const drawn = request && (await engine.run('drawMatches', request, { signal }));
    return [
      { result: describe(source, match), origin, page: encoded && { ...encoded, source, origin, review: [] }, drawn },
    ];
  };

  await using pictures = new Staging(rules);
  const results: AlignedPage[] = [];
  async function* alignedPages(): AsyncGenerator<ReadyPage> {
    for await (const finished of inOrder(pages, 2 * engine.size, (page) =>
      alignPage(page).catch(skipUnreadable(options)),
    )) {
      for (const { result, origin, page, drawn } of finished) {
        results.push(result);
        onProgress?.(results.length, pages.length);
        if (matchPictures && drawn) await pictures.write(matchPictures.pathFor(origin), drawn);
        if (page) yield page;
      }
    }
  }
  // With no output no page comes, and so nothing is written.
  const written = await writePages(alignedPages(), exportOptions, { ...rules, output: output ?? '' });
  await pictures.commit();
  return results.map((result) => (result.aligned ? { ...result, output: written.shift()?.output } : result));
}

interface Finished {
  result: AlignedPage;
  origin: ReadyPage['origin'];
  page: ReadyPage | null;
  drawn: Uint8Array | null;
}

function describe({ name, index }: PageRef, { outcome, template, ms }: Match): AlignedPage {
  const page = { file: name, page: index + 1, aligned: outcome.aligned };
  if (!outcome.aligned) return { ...page, template: null, homography: null, inliers: 0, ms, reason: outcome.reason };
  const { alignment, inliers, agreement, warning } = outcome;
  return {
    ...page,
    template: template.file,
    templatePage: template.picture.index + 1,
    homography: rowsOf(alignment.homography),
    inliers,
    agreement: Math.round(100 * agreement) / 100,
    ms,
    warning,
  };
}

function rowsOf(homography: Homography): number[][] {
  return [0, 3, 6].map((start) => homography.slice(start, start + 3));
}

function pictureFormat(path: string): 'png' | 'jpeg' {
  if (!/\.(png|jpe?g)$/i.test(path))
    throw new FlatleafError('usage', `${path}: the picture of matches must end in .png or .jpg.`);
  return /png$/i.test(path) ? 'png' : 'jpeg';
}

import type { PageParts } from '#shared/files/pdf-parts';
import type { Quad } from '#shared/maths/geometry';
import type { OriginalInfo, OriginalRef, PageRef } from '#shared/page/original';
import { UNTOUCHED, type Recipe } from '#shared/page/recipe';
import type { PagePlan, ScanOptions } from '#shared/page/scan-options';
import type { PageText } from '#shared/text/page-text';
import { preload } from '../../formats';
import { encodeOriginal } from '../../formats/original-file';
import type { EncodedPage, Encoding } from '../../formats/writer';
import { Arena } from '../../imaging/arena';
import { preloadNetworks } from '../network';
import { planWithBlanks } from '../plan/blanks';
import { renderPage } from '../render';
import type { Workspace } from '../workspace';
import { encodePage, foreseeParts } from '../write-page';

export const exportJobs = {
  /** Reads a file's header: its format and the size of each page. */
  async inspect(workspace: Workspace, { source }: { source: OriginalRef }): Promise<OriginalInfo> {
    return (await workspace.original(source)).info;
  },

  async encode(
    workspace: Workspace,
    { source, recipe, text, encoding }: { source: PageRef; recipe: Recipe; text?: PageText; encoding: Encoding },
  ): Promise<EncodedPage> {
    using arena = new Arena();
    return await encodePage({ source: await workspace.source(source, arena), recipe }, encoding, text);
  },

  async pageParts(
    workspace: Workspace,
    { source, recipe, encoding }: { source: PageRef; recipe: Recipe; encoding: Encoding },
  ): Promise<PageParts | undefined> {
    return foreseeParts({ source: await workspace.source(source), recipe }, encoding);
  },

  /** Plans and encodes in one job, so that the picture is decoded once. It may give several pages. */
  async scan(
    workspace: Workspace,
    { source, options, encoding }: { source: PageRef; options: ScanOptions; encoding: Encoding },
  ): Promise<(EncodedPage & Pick<PagePlan, 'recipe' | 'notes' | 'review' | 'isBlank'>)[]> {
    using arena = new Arena();
    const page = await workspace.source(source, arena);
    // Their files are read while the picture is decoded.
    preload(encoding.format, 'write');
    if (!page.info.digital) preloadNetworks();
    const encoded = [];
    for (const { recipe, notes, review, isBlank } of await planWithBlanks(page, options))
      encoded.push({
        ...(await encodePage({ source: page, recipe }, encoding)),
        notes,
        review,
        isBlank,
        recipe,
      });
    return encoded;
  },

  /** A copy of a PDF that opens without `source.password`. */
  async unlockPdf(workspace: Workspace, { source }: { source: OriginalRef }): Promise<Uint8Array> {
    const { bytes } = await workspace.original(source);
    return (await import('../../formats/pdf/read/rewrite')).rewritePdf(bytes, source);
  },

  /** A new original of this one page, on the same pixel grid, from which what the redactions cover is gone. */
  async burnRedactions(
    workspace: Workspace,
    { source, redactions }: { source: PageRef; redactions: Quad[] },
  ): Promise<Uint8Array> {
    const page = await workspace.source(source);
    return encodeOriginal((await renderPage(page, { ...UNTOUCHED, redactions })).picture, page.info);
  },
};

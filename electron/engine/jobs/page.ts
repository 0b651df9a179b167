import type { Size } from '#shared/geometry';
import type { PageRef } from '#shared/original';
import type { Recipe } from '#shared/recipe';
import type { PagePlan, ScanOptions } from '#shared/scan-options';
import { encodeJpeg } from '../codecs/write';
import { planPage } from '../pipeline/plan';
import { renderPage } from '../pipeline/render';
import type { Workspace } from '../workspace';

const PREVIEW_QUALITY = 88;

export const pageJobs = {
  async plan(
    workspace: Workspace,
    { source, options }: { source: PageRef; options: ScanOptions },
  ): Promise<PagePlan[]> {
    return planPage(await workspace.source(source), options);
  },

  /** The page as a JPEG, for the screen. */
  async preview(
    workspace: Workspace,
    { source, recipe, maxSide }: { source: PageRef; recipe: Recipe; maxSide: number },
  ): Promise<Size & { jpeg: Uint8Array }> {
    const { picture } = await renderPage(await workspace.source(source), recipe, maxSide);
    return { width: picture.width, height: picture.height, jpeg: encodeJpeg(picture, PREVIEW_QUALITY) };
  },
};

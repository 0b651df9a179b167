import type { MeasuredLeaf } from '#shared/book/index';
import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { PagePlan, ScanOptions } from '#shared/page/scan-options';
import { measureLeaf } from '../book';
import { NO_GUTTER } from '../plan';
import { planWithBlanks } from '../plan/blanks';
import type { Workspace } from '../workspace';

export const bookJobs = {
  async measureLeaf(
    workspace: Workspace,
    { source, recipe, dewarp }: { source: PageRef; recipe: Recipe; dewarp: boolean },
  ): Promise<MeasuredLeaf> {
    return measureLeaf(await workspace.source(source), recipe, dewarp);
  },

  /** Plans and measures in one job, so that the picture is decoded once. */
  async planLeaves(
    workspace: Workspace,
    { source, options }: { source: PageRef; options: ScanOptions },
  ): Promise<(PagePlan & MeasuredLeaf)[]> {
    const picture = await workspace.source(source);
    const leaves = [];
    for (const plan of await planWithBlanks(picture, options)) {
      const measured = await measureLeaf(picture, plan.recipe, options.dewarp);
      const { width, height } = measured.leaf.size;
      // A book may well be taken a page at a time.
      leaves.push({ ...plan, ...measured, notes: plan.notes.filter((note) => note !== NO_GUTTER || width > height) });
    }
    return leaves;
  },
};

import type { PagePlan, ScanOptions } from '#shared/page/scan-options';
import { isBlank } from '../review/blank';
import type { Source } from '../workspace';
import { planPage } from '.';

/** As `planPage`, and with `dropBlank` it says which pages may be left out. One that is in any doubt may not. */
export async function planWithBlanks(source: Source, options: ScanOptions): Promise<PagePlan[]> {
  const plans = await planPage(source, options);
  for (const plan of options.dropBlank ? plans : [])
    plan.isBlank = plan.review.length === 0 && (await isBlank(source, plan.recipe));
  return plans;
}

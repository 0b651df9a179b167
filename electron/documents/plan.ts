import type { Library } from '../library/library';
import type { PageChange, StoredPage } from '../library/page-row';
import type { Engine, RunOptions } from '../pool/engine';
import { alignOnArrival } from './alignment';

/** Aligns, or else finds and measures, an arrival: a change for each page that it becomes. Writes nothing. */
export async function planArrival(
  library: Library,
  engine: Engine,
  arrival: StoredPage,
  run: RunOptions = {},
): Promise<PageChange[]> {
  const { source, pending: options } = arrival;
  if (!options) return [{}];
  const aligned = await alignOnArrival(library, engine, arrival, options, run);
  if (aligned.recipe) return [aligned];
  const plans = await engine.run('plan', { source, options }, run);
  return plans.map(({ recipe, review, isSpread }) => ({ ...aligned, recipe, review, isSpread }));
}

import type { AlignOutcome } from '#shared/forms/template';
import type { PageRef } from '#shared/page/original';
import { fileError, type FlatleafError } from '#shared/work/errors';
import type { Engine, RunOptions } from '../pool/engine';
import type { ReadyTemplate } from './load';

export interface Match {
  outcome: AlignOutcome;
  /** The one that the page is aligned to or, if it was refused, came nearest to. */
  template: ReadyTemplate;
  ms: number;
}

export async function matchPage(
  engine: Engine,
  source: PageRef,
  templates: readonly ReadyTemplate[],
  { signal }: RunOptions = {},
): Promise<Match> {
  const { ms, ...outcome } = await engine.run(
    'align',
    { source, models: templates.map(({ model }) => model) },
    { signal },
  );
  return { outcome, template: templates[outcome.aligned ? outcome.template : outcome.nearest], ms };
}

export function noMatchError({ name, index }: Pick<PageRef, 'name' | 'index'>, reason: string): FlatleafError {
  return fileError('no-match', name, `page ${index + 1} was not aligned: ${reason}`);
}

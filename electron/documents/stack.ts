import { partStack, type StackedPage, type StackRule } from '#shared/page/stack';
import type { Progress } from '#shared/work/progress';
import { continuationOf } from '../library/arrange';
import type { Library } from '../library/library';
import type { StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import type { Preparation } from './preparation';

interface Needs {
  library: Library;
  preparation: Preparation;
  engine: Engine;
}

/** One undo step. The first part stays in its document, and the dividers go to the trash. Returns how many parts. */
export async function splitStack(
  { library, preparation, engine }: Needs,
  stack: readonly StoredPage[],
  rule: StackRule,
  { signal, onProgress }: Progress,
): Promise<number> {
  const looks = inOrder(stack, engine.size, async ({ id, source, recipe }): Promise<StackedPage> => ({
    id,
    isBlank: rule.at !== 'count' && (await preparation.isBlank(id)),
    isSeparator: rule.at === 'separator' && (await engine.run('isSeparator', { source, recipe }, { signal })),
  }));
  const seen: StackedPage[] = [];
  for await (const page of looks) {
    signal?.throwIfAborted();
    onProgress(seen.push(page), stack.length);
  }

  const parts = partStack(seen, rule);
  if (parts.length < 2) return 1;
  library.history.record('Split into Documents', () => {
    for (const [index, ids] of parts.slice(1).entries())
      library.pages.move(ids, { documentId: continuationOf(library, stack[0].documentId, String(index + 2)) });
    const kept = new Set(parts.flat());
    library.trash.put(
      'page',
      stack.flatMap(({ id }) => (kept.has(id) ? [] : id)),
    );
  });
  return parts.length;
}

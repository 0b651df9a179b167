import type { PageVersion } from '#shared/app/library';
import type { Library } from '../library/library';
import type { Editor } from './editor';
import type { Preparation } from './preparation';

interface Needs {
  library: Library;
  preparation: Preparation;
  editor: Editor;
}

/** Moves the blank ones among these pages to the trash, and gives their count. A page that is in any doubt stays. */
export async function trashBlank(
  { library, preparation, editor }: Needs,
  ids: readonly number[],
  signal: AbortSignal,
): Promise<number> {
  const blank: PageVersion[] = [];
  for (const id of ids) {
    const page = !signal.aborted && (await preparation.isBlank(id).catch(() => false)) && library.pages.find(id);
    if (page && page.review.length === 0) blank.push(page);
  }
  return editor.inTurn(() => {
    // One that has been edited meanwhile is wanted.
    const untouched = blank.filter(({ id, revision }) => library.pages.find(id)?.revision === revision);
    library.trash.put(
      'page',
      untouched.map(({ id }) => id),
    );
    return untouched.length;
  });
}

import { UNWATCHED, type Progress } from '#shared/progress';
import { takingTurns } from '#shared/turns';
import type { Engine } from '../jobs/engine';
import { inOrder } from '../jobs/in-order';
import type { Library } from '../library/library';
import type { Edit } from './edits';
import { replacePage, type Planned } from './plan';
import type { Preparation } from './preparation';

/** Applies a person's edits, one after another, each as one undo step. */
export class Editor {
  /** Waits for the edits that were asked for earlier, so that this one builds on them, undoes them or exports them. */
  readonly inTurn = takingTurns();

  constructor(
    private readonly library: Library,
    private readonly preparation: Preparation,
    private readonly engines: { editor: Engine; pages: Engine },
  ) {}

  /** Saves nothing unless every page succeeds. Returns the edit's notes. */
  apply(label: string, ids: readonly number[], edit: Edit, progress: Progress = UNWATCHED): Promise<string[]> {
    // The editor's worker has the open page in its cache; many pages are better spread over the pool.
    const engine = ids.length === 1 ? this.engines.editor : this.engines.pages;
    const work = async (id: number): Promise<Planned> => {
      progress.signal?.throwIfAborted();
      return edit(await this.preparation.planned(id), engine);
    };
    return this.inTurn(async () => {
      const results: Planned[] = [];
      for await (const result of inOrder(ids, engine.size, work)) progress.onProgress(results.push(result), ids.length);
      progress.signal?.throwIfAborted();
      this.library.history.record(label, () => {
        for (const [index, { contents }] of results.entries()) replacePage(this.library, ids[index], contents);
      });
      return [...new Set(results.flatMap(({ notes }) => notes))];
    });
  }
}

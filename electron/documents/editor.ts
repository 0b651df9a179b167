import type { PageScope } from '#shared/app/library';
import { unlessAborted, UNWATCHED, type Progress } from '#shared/work/progress';
import { takingTurns } from '#shared/work/turns';
import type { Library } from '../library/library';
import type { PageContent, StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import type { Edit, Edited } from './edits';
import { dropCoveredFacts } from './facts';
import type { Preparation } from './preparation';

/** Does what a person asks of their pages, in the order in which they asked. */
export class Editor {
  /** Waits for all that was asked for earlier, so that this builds on it, undoes it or exports it. */
  readonly inTurn = takingTurns();
  readonly #readers = new Set<Promise<unknown>>();

  constructor(
    private readonly library: Library,
    private readonly preparation: Preparation,
    private readonly engines: { editor: Engine; pages: Engine },
  ) {}

  /** In turn, and once the arrivals in the scope have become pages. */
  withPages<Result>(
    scope: PageScope,
    work: (pages: StoredPage[]) => Result | Promise<Result>,
    progress = UNWATCHED,
  ): Promise<Result> {
    return this.inTurn(async () => work(await this.preparation.settle(scope, progress)));
  }

  /** One undo step, which saves nothing unless every page succeeds. Returns the edit's notes. */
  apply(label: string, scope: PageScope, edit: Edit, progress: Progress = UNWATCHED): Promise<string[]> {
    return this.applyTogether(label, scope, edit, (results) => results, progress);
  }

  /** The same, where what each page becomes depends on the others: `finish` is given the results for all. */
  applyTogether<Found>(
    label: string,
    scope: PageScope,
    edit: (page: StoredPage, engine: Engine) => Found | Promise<Found>,
    finish: (found: Found[]) => Edited[],
    progress: Progress,
  ): Promise<string[]> {
    const editAll = async (pages: StoredPage[]): Promise<string[]> => {
      // The editor's worker has the open page in its cache; many pages are better spread over the pool.
      const engine = pages.length === 1 ? this.engines.editor : this.engines.pages;
      const found: Found[] = [];
      for await (const result of inOrder(pages, engine.size, async (page) => edit(page, engine))) {
        progress.signal?.throwIfAborted();
        progress.onProgress(found.push(result), pages.length);
      }
      const results = finish(found);
      this.library.history.record(label, () => this.#save(pages, results));
      return [...new Set(results.flatMap(({ notes = [] }) => notes))];
    };
    return this.withPages(scope, editAll, progress);
  }

  /** `gather` runs in turn. Edits go on while `use` works from what it found, but nothing is erased under it. */
  async read<Found, Result>(gather: () => Promise<Found>, use: (found: Found) => Promise<Result>): Promise<Result> {
    const { reading } = await this.inTurn(async () => {
      const reading = use(await gather()).finally(() => this.#readers.delete(reading));
      this.#readers.add(reading);
      return { reading };
    });
    return reading;
  }

  /** For work that takes originals out of the library. */
  erase<Result>(work: () => Result | Promise<Result>, { signal } = UNWATCHED): Promise<Result> {
    return this.inTurn(async () => {
      await unlessAborted(Promise.allSettled(this.#readers), signal);
      return work();
    });
  }

  #save(edited: readonly StoredPage[], results: readonly Edited[]): void {
    const { pages } = this.library;
    const followers = new Map<number, PageContent[]>();
    for (const [index, page] of edited.entries()) {
      const {
        changes: [own, ...others],
        covers,
      } = results[index];
      if (covers) dropCoveredFacts(this.library, page, covers);
      if (others.length > 0)
        followers.set(
          page.id,
          others.map((change) => ({ ...pages.get(page.id), ...change })),
        );
      pages.patch(page, own);
    }
    pages.addAfter(followers);
    this.library.trash.put(
      'page',
      results.flatMap(({ replaces = [] }) => replaces),
    );
  }
}

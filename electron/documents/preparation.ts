import type { PageScope } from '#shared/app/library';
import type { PageText } from '#shared/text/page-text';
import { toFailure, type ErrorCode, type Failure } from '#shared/work/errors';
import { unlessAborted, UNWATCHED } from '#shared/work/progress';
import type { Library } from '../library/library';
import type { PageChange, StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import { Backlog } from './backlog';
import { pagesWithFacts, refreshFacts, refreshSomeFacts } from './facts';
import type { Fusions } from './fusions';
import { planArrival } from './plan';
import { findTwins } from './twins';

/** Pixels on the long side: sharp in the largest grid cell of an ordinary display. */
const THUMBNAIL_SIDE = 480;

/** Milliseconds without a change before text is read, so that a page is not read between two of its edits. */
const SETTLE_TIME = 1500;

const NOT_THE_PAGES_FAULT: ErrorCode[] = ['cancelled', 'write-failed', 'library-damaged'];

/** The whole picture, marked for a look, is better than a page that waits for ever. */
const UNPLANNED: PageChange = { review: [{ reason: 'unsure-edges', places: [] }] };

export interface PreparationOptions {
  library: Library;
  engines: { pages: Engine; text: Engine };
  fusions?: Fusions;
  languages(): string[];
  /** Settles a date such as 03/04/2026 in a document's facts. */
  locale: string;
  /** For a command, which does no work but what it asks for. */
  isOnDemand?: boolean;
  /** Whether text may be read unasked just now. */
  mayRead(): boolean;
  /** While the viewfinder needs the processor, pages are not compared. */
  isCameraOn?(): boolean;
  onRemaining(counts: { preparing: number } | { reading: number }): void;
  /** A page whose file turned out not to be readable after all. */
  onUnreadable(failure: Failure): void;
  onError(error: unknown): void;
}

/** Takes each stored page the rest of the way: its recipe, its thumbnail, its text, and its document's facts. */
export class Preparation implements Disposable {
  readonly #options: PreparationOptions;
  readonly #library: Library;
  readonly #plans: Backlog;
  readonly #thumbnails: Backlog;
  readonly #texts: Backlog;
  readonly #facts: Backlog;
  readonly #twins: Backlog;
  #soon?: NodeJS.Immediate;
  #settled?: NodeJS.Timeout;

  constructor(options: PreparationOptions) {
    const { library, engines } = options;
    this.#options = options;
    this.#library = library;
    const onError = (error: unknown): void => {
      // What is refused during a restore is tried again after it.
      if (!library.store.isFrozen) options.onError(error);
    };
    this.#plans = new Backlog({
      list: () => library.pages.pendingIds(),
      work: (id, urgent) => this.#plan(id, urgent),
      parallel: () => engines.pages.size,
      onRemaining: (preparing) => options.onRemaining({ preparing }),
      onError,
    });
    this.#thumbnails = new Backlog({
      list: () => library.thumbnails.missingIds(),
      work: (id, urgent) => this.#drawThumbnail(id, urgent),
      parallel: () => engines.pages.size,
      onError,
    });
    this.#texts = new Backlog({
      list: () => (options.mayRead() ? library.texts.missingIds(options.languages()) : []),
      work: (id, urgent) => this.#read(id, urgent),
      parallel: () => (library.pages.pendingIds().length === 0 ? engines.text.size : 0),
      onRemaining: (reading) => options.onRemaining({ reading }),
      onError,
    });
    this.#facts = new Backlog({
      list: () => [library.facts.nextStale() ?? []].flat(),
      work: () => refreshSomeFacts(library, options.locale, onError),
      parallel: () => 1,
      onError,
    });
    this.#twins = new Backlog({
      list: () => library.thumbnails.uncomparedIds(),
      work: (id) => findTwins(library, engines.text, id),
      parallel: () => (library.pages.pendingIds().length === 0 && !options.isCameraOn?.() ? 1 : 0),
      onError,
    });
    if (options.isOnDemand) for (const backlog of this.#backlogs) backlog.stop();
    else library.store.onChange(() => this.#wake());
  }

  get #backlogs(): Backlog[] {
    return [this.#plans, this.#thumbnails, this.#texts, this.#facts, this.#twins];
  }

  #wake(): void {
    clearImmediate(this.#soon);
    this.#soon = setImmediate(() => [this.#plans, this.#thumbnails, this.#facts].forEach((backlog) => backlog.wake()));
    this.wakeWhenSettled();
  }

  /** For when nothing is waiting on the work: looking for it takes a while in a large library. */
  wakeWhenSettled(): void {
    clearTimeout(this.#settled);
    this.#settled = setTimeout(() => {
      for (const backlog of this.#backlogs) backlog.wake();
    }, SETTLE_TIME);
  }

  /** After a change that may cure what failed: room on the disk, or other languages. */
  retry(): void {
    for (const backlog of this.#backlogs) backlog.retry();
  }

  /** The pages of a scope as they stand once its arrivals have become pages. Whatever needs a recipe starts here. */
  async settle(scope: PageScope, { signal, onProgress } = UNWATCHED): Promise<StoredPage[]> {
    const { pages } = this.#library;
    // Asked again because a document may gain arrivals while it waits.
    for (;;) {
      signal?.throwIfAborted();
      const ids = pages.idsIn(scope);
      const arrivals = ids.filter((id) => pages.isPending(id));
      if (arrivals.length === 0) return ids.map((id) => pages.get(id));
      const plans = inOrder(arrivals, this.#options.engines.pages.size, (id) =>
        unlessAborted(this.#plans.now(id), signal),
      );
      for (let done = 1; !(await plans.next()).done; done++) onProgress(done, arrivals.length);
    }
  }

  async thumbnail(id: number): Promise<Uint8Array> {
    // Asked again because the page may be edited while it is being drawn.
    for (;;) {
      const [page] = await this.settle([id]);
      const jpeg = this.#library.thumbnails.get(page.id);
      if (jpeg) return jpeg;
      await this.#thumbnails.now(page.id);
    }
  }

  /** False for an arrival that has become several pages. */
  async isBlank(id: number): Promise<boolean> {
    const pages = await this.settle([id]);
    const [{ source, recipe }] = pages;
    return pages.length === 1 && this.#options.engines.pages.run('isBlank', { source, recipe });
  }

  async text(id: number): Promise<PageText> {
    for (;;) {
      const [page] = await this.settle([id]);
      const text = this.#library.texts.get(page, this.#options.languages());
      if (text) return text;
      await this.#texts.now(page.id);
    }
  }

  /** Brings a document's facts, and so its title, up to date, reading the pages that they come from if need be. */
  async factsNow(documentId: number): Promise<void> {
    await this.settle({ documentId });
    await Promise.all(pagesWithFacts(this.#library, documentId).map((id) => this.text(id)));
    if (this.#library.facts.isStale(documentId)) refreshFacts(this.#library, documentId, this.#options.locale);
  }

  /** Resolves when every page of a document has been read, and its facts too. */
  async readWhole(documentId: number, { signal } = UNWATCHED): Promise<void> {
    const pages = await this.settle({ documentId }, { ...UNWATCHED, signal });
    const texts = inOrder(pages, this.#options.engines.text.size, ({ id }) => unlessAborted(this.text(id), signal));
    while (!(await texts.next()).done);
    await unlessAborted(this.factsNow(documentId), signal);
  }

  [Symbol.dispose](): void {
    clearImmediate(this.#soon);
    clearTimeout(this.#settled);
    for (const backlog of this.#backlogs) backlog.stop();
  }

  async #plan(id: number, urgent: boolean): Promise<void> {
    const { pages } = this.#library;
    await this.#options.fusions?.settled(id);
    const arrival = pages.find(id);
    if (!arrival?.pending) return;
    try {
      pages.settle(arrival, await planArrival(this.#library, this.#options.engines.pages, arrival, { urgent }));
    } catch (error) {
      const failure = toFailure(error);
      if (NOT_THE_PAGES_FAULT.includes(failure.code) || !pages.find(id)) throw error;
      this.#options.onUnreadable(failure);
      pages.settle(arrival, [UNPLANNED]);
    }
  }

  async #drawThumbnail(id: number, urgent: boolean): Promise<void> {
    const page = this.#library.pages.get(id);
    const { source, recipe } = page;
    const { pages } = this.#options.engines;
    const { jpeg } = await pages.run('preview', { source, recipe, maxSide: THUMBNAIL_SIDE }, { urgent });
    const fingerprint = await pages.run('fingerprint', { source, recipe }, { urgent: true });
    this.#library.thumbnails.put(page, jpeg, fingerprint);
  }

  async #read(id: number, urgent: boolean): Promise<void> {
    const page = this.#library.pages.get(id);
    const languages = this.#options.languages();
    const text = await this.#options.engines.text.run(
      'recognize',
      { source: page.source, recipe: page.recipe, languages },
      { urgent },
    );
    this.#library.texts.put(page, languages, text);
  }
}

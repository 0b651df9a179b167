import { toFailure, type ErrorCode, type Failure } from '#shared/errors';
import type { PageText } from '#shared/text';
import type { Engine } from '../jobs/engine';
import type { Library } from '../library/library';
import type { StoredPage } from '../library/page-row';
import { Backlog } from './backlog';
import { planStoredPage, replacePage } from './plan';

/** Pixels on the long side: sharp in the largest grid cell of an ordinary display. */
const THUMBNAIL_SIDE = 480;

/** Milliseconds without a change before text is read, so that a page is not read between two of its edits. */
const SETTLE_TIME = 1500;

const NOT_THE_PAGES_FAULT: ErrorCode[] = ['cancelled', 'write-failed', 'library-damaged'];

export interface PreparationOptions {
  library: Library;
  engines: { pages: Engine; text: Engine };
  languages(): string[];
  /** Whether text may be read unasked just now. */
  mayRead(): boolean;
  onRemaining(counts: { preparing: number } | { reading: number }): void;
  /** A page whose file turned out not to be readable after all. */
  onUnreadable(failure: Failure): void;
  onError(error: unknown): void;
}

/** Takes each stored page the rest of the way: its recipe, then its thumbnail, then its text. */
export class Preparation implements Disposable {
  readonly #options: PreparationOptions;
  readonly #library: Library;
  readonly #plans: Backlog;
  readonly #thumbnails: Backlog;
  readonly #texts: Backlog;
  #soon?: NodeJS.Immediate;
  #settled?: NodeJS.Timeout;

  constructor(options: PreparationOptions) {
    const { library, engines } = options;
    this.#options = options;
    this.#library = library;
    const onError = (error: unknown): void => options.onError(error);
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
    library.store.onChange(() => this.#wake());
  }

  #wake(): void {
    clearImmediate(this.#soon);
    this.#soon = setImmediate(() => [this.#plans, this.#thumbnails].forEach((backlog) => backlog.wake()));
    this.wakeWhenSettled();
  }

  /** For when nothing is waiting on the work: looking for it takes a while in a large library. */
  wakeWhenSettled(): void {
    clearTimeout(this.#settled);
    this.#settled = setTimeout(() => {
      for (const backlog of [this.#plans, this.#thumbnails, this.#texts]) backlog.wake();
    }, SETTLE_TIME);
  }

  /** After a change that may cure what failed: room on the disk, or other languages. */
  retry(): void {
    for (const backlog of [this.#plans, this.#thumbnails, this.#texts]) backlog.retry();
  }

  /** The page once it has its recipe, which every edit starts from. */
  async planned(id: number): Promise<StoredPage> {
    if (this.#library.pages.get(id).pending) await this.#plans.now(id);
    return this.#library.pages.get(id);
  }

  async thumbnail(id: number): Promise<Uint8Array> {
    // Asked again because the page may be edited while it is being drawn.
    for (;;) {
      const jpeg = this.#library.thumbnails.get(id);
      if (jpeg) return jpeg;
      await this.#thumbnails.now(id);
    }
  }

  async text(id: number): Promise<PageText> {
    for (;;) {
      const text = this.#library.texts.get(this.#library.pages.get(id), this.#options.languages());
      if (text) return text;
      await this.#texts.now(id);
    }
  }

  [Symbol.dispose](): void {
    clearImmediate(this.#soon);
    clearTimeout(this.#settled);
    for (const backlog of [this.#plans, this.#thumbnails, this.#texts]) backlog.stop();
  }

  async #plan(id: number, urgent: boolean): Promise<void> {
    const page = this.#library.pages.get(id);
    try {
      const { contents } = await planStoredPage(this.#library, this.#options.engines.pages, page, { urgent });
      if (this.#library.pages.find(id)?.pending) replacePage(this.#library, id, contents);
    } catch (error) {
      const failure = toFailure(error);
      if (NOT_THE_PAGES_FAULT.includes(failure.code) || !this.#library.pages.find(id)) throw error;
      // The whole picture, marked for a look, is better than a page that waits for ever.
      this.#options.onUnreadable(failure);
      this.#library.pages.update(id, { pending: null, confidence: 0 });
    }
  }

  async #drawThumbnail(id: number, urgent: boolean): Promise<void> {
    const page = await this.planned(id);
    const { source, recipe } = page;
    const { pages } = this.#options.engines;
    const { jpeg } = await pages.run('preview', { source, recipe, maxSide: THUMBNAIL_SIDE }, { urgent });
    const fingerprint = await pages.run('fingerprint', { source, recipe }, { urgent: true });
    this.#library.thumbnails.put(page, jpeg, fingerprint);
  }

  async #read(id: number, urgent: boolean): Promise<void> {
    const page = await this.planned(id);
    const languages = this.#options.languages();
    const text = await this.#options.engines.text.run(
      'recognize',
      { source: page.source, recipe: page.recipe, languages },
      { urgent },
    );
    this.#library.texts.put(page, languages, text);
  }
}

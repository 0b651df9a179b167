import type { Burst } from '#shared/capture/burst';
import type { Library } from '../library/library';
import type { Engine } from '../pool/engine';

/** Milliseconds for which a capture waits for its burst. The window may have closed or crashed. */
const PATIENCE = 5000;

/**
 * Gives a capture the picture that is fused from its burst. The single frame is on the disk meanwhile, and is the
 * page if anything goes wrong. Only an arrival is changed, so no edit is ever in the old picture's pixels.
 */
export class Fusions {
  readonly #awaited = new Map<number, { supply: (burst: Burst | null) => void; done: Promise<void> }>();

  constructor(
    private readonly library: Library,
    private readonly engine: Engine,
    private readonly onError: (error: unknown) => void,
  ) {}

  expect(pageId: number): void {
    const { key } = this.library.pages.get(pageId).source;
    let supply: (burst: Burst | null) => void = () => undefined;
    const done = new Promise<Burst | null>((resolve) => (supply = resolve))
      .then((burst) => (burst ? this.#fuse(pageId, key, burst) : undefined))
      .catch(this.onError)
      .finally(() => this.#awaited.delete(pageId));
    setTimeout(supply, PATIENCE, null).unref();
    this.#awaited.set(pageId, { supply, done });
  }

  supply(pageId: number, burst: Burst | null): void {
    this.#awaited.get(pageId)?.supply(burst);
  }

  /** Resolves when the page has the picture that it will keep. */
  async settled(pageId: number): Promise<void> {
    await this.#awaited.get(pageId)?.done;
  }

  async allSettled(): Promise<void> {
    await Promise.all(Array.from(this.#awaited.values(), ({ done }) => done));
  }

  async #fuse(pageId: number, key: string, burst: Burst): Promise<void> {
    const { pages, originals, store } = this.library;
    const fused = await this.engine.run('fuse', { source: pages.get(pageId).source, burst }, { urgent: true });
    const page = pages.find(pageId);
    // After a restore, the id may mean another page.
    if (!fused || !page?.pending || page.source.key !== key) return;
    store.write(() => {
      pages.patch(page, { source: { ...page.source, key: originals.add(fused.jpeg) }, info: fused.info });
      originals.eraseUnused();
    });
  }
}

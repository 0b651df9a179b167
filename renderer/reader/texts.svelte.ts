import { SvelteMap } from 'svelte/reactivity';
import type { PageVersion } from '#shared/app/library';
import type { PageText } from '#shared/text/page-text';
import { api } from '../app/api';

const keyOf = ({ id, revision }: PageVersion): string => `${id}/${revision}`;

/** The text of the pages that are being read. It is kept by revision, so none outlives an edit such as a redaction. */
export class Texts {
  /** Null where it could not be read. */
  readonly #texts = new SvelteMap<string, PageText | null>();
  #isLoading = $state(false);

  of(page: PageVersion): PageText | null | undefined {
    return this.#texts.get(keyOf(page));
  }

  /** Loads the first of them that is missing, unless one is on its way. An effect that calls this gets them all. */
  want(pages: readonly PageVersion[]): void {
    const next = !this.#isLoading && pages.find((page) => this.of(page) === undefined);
    if (!next) return;
    this.#isLoading = true;
    void api
      .pageText(next.id)
      .catch(() => null)
      .then((text) => {
        this.#texts.set(keyOf(next), text);
        this.#isLoading = false;
      });
  }
}

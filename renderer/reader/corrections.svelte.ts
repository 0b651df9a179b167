import type { PageSummary } from '#shared/app/library';
import { allWords, isDoubtful, type Word } from '#shared/text/page-text';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { toasts } from '../app/toasts.svelte';
import type { Texts } from './texts.svelte';

export interface PlacedWord {
  page: PageSummary;
  word: Word;
}

/** Typing over the words of the document that is being read. */
export class Corrections {
  showsDoubtful = $state(false);
  #open = $state.raw<PlacedWord>();

  constructor(
    private readonly texts: Texts,
    private readonly reveal: (word: PlacedWord) => void,
  ) {}

  /** The word that is being typed over on this page. An edit of the page ends that. */
  openOn({ id, revision }: PageSummary): Word | undefined {
    return this.#open?.page.id === id && this.#open.page.revision === revision ? this.#open.word : undefined;
  }

  open(word: PlacedWord): void {
    this.#open = word;
  }

  close(): void {
    this.#open = undefined;
  }

  /** From a page on, and past so many of its words. Goes round to the first page after the last. */
  async openDoubtful(pageId: number, passed = 0): Promise<void> {
    this.showsDoubtful = true;
    const { pages } = library;
    const start = pages.findIndex(({ id }) => id === pageId);
    for (const [step, page] of [...pages.slice(start), ...pages.slice(0, start + 1)].entries()) {
      const text = page.pending ? null : await this.texts.load(page);
      const word =
        text &&
        allWords(text)
          .slice(step === 0 ? passed : 0)
          .find(isDoubtful);
      if (!word) continue;
      this.reveal({ page, word });
      return this.open({ page, word });
    }
    toasts.show('No word is doubtful.');
  }

  /** To save a doubtful word as it stands confirms it. */
  async save(text: string, then: 'stop' | 'next'): Promise<void> {
    if (!this.#open) return;
    const { page, word } = this.#open;
    const passed = allWords(this.texts.of(page) ?? { lines: [] }).indexOf(word) + 1;
    this.close();
    if (text !== word.text || isDoubtful(word)) {
      await api.correctWord({ id: page.id, revision: page.revision, box: word.box, text });
      await library.refresh();
    }
    if (then === 'next') await this.openDoubtful(page.id, passed);
  }
}

import { bindBook, type MeasuredLeaf } from '#shared/book/index';

/** Gives the pages their places in a book: one for each run of pages that `bookOf` gives the same value. */
export async function asBooks<Page extends MeasuredLeaf>(
  pages: AsyncIterable<Page>,
  bookOf: (page: Page) => unknown,
  onNote?: (note: string) => void,
): Promise<Page[]> {
  const books = new Map<unknown, Page[]>();
  for await (const page of pages) books.set(bookOf(page), [...(books.get(bookOf(page)) ?? []), page]);
  return [...books.values()].flatMap((leaves) => {
    const { recipes, notes } = bindBook(leaves);
    for (const note of notes) onNote?.(note);
    return leaves.map((page, at) => ({ ...page, recipe: recipes[at] }));
  });
}

import type { PageRef } from '#shared/page/original';
import { FlatleafError } from '#shared/work/errors';

/** A page that was left out: its input, and its number there from 1. */
export interface DroppedPage {
  file: string;
  page: number;
  dropped: 'blank';
}

/** Passes the other pages on. Throws at the end if there were only blank ones, as no file can be made of none. */
export async function* withoutBlank<Page extends { source: PageRef; isBlank?: boolean }>(
  pages: AsyncIterable<Page>,
  onDrop?: (page: DroppedPage) => void,
): AsyncGenerator<Page> {
  let [kept, dropped] = [0, 0];
  for await (const page of pages) {
    if (page.isBlank) {
      dropped++;
      onDrop?.({ file: page.source.name, page: page.source.index + 1, dropped: 'blank' });
    } else {
      kept++;
      yield page;
    }
  }
  if (kept === 0 && dropped > 0) throw new FlatleafError('empty', 'Every page is blank, so nothing was written.');
}

/** Which page of which form a scanned page is. */
export interface FormPlace {
  /** The same for all pages of one form. */
  form: unknown;
  /** From 0, of so many. */
  index: number;
  count: number;
}

/** One person's copy of a form: a place for each of its pages. A page that is no form has a sheet to itself. */
export type Sheet<Page> = (Page | undefined)[];

/**
 * Sorts pages, as they come, into copies of their forms. A page joins the copy before it only if it is a later page of
 * the same form, so that one missing page never shifts anybody's answers into the next row.
 */
export class SheetSorter<Page> {
  #open?: { place: FormPlace; sheet: Sheet<Page> };
  /** What came after the open sheet's last page and is no form, such as a blank back. */
  #strays: Sheet<Page>[] = [];
  #run = 0;

  /** Returns the sheets that are now complete. */
  add(page: Page, place: FormPlace | undefined): Sheet<Page>[] {
    const before = this.#open?.place;
    if (!place) {
      this.#strays.push([page]);
      // So many pages could hide the end of one copy and the start of the next.
      return !before || ++this.#run >= before.count ? this.finish() : [];
    }
    const done = before && before.form === place.form && before.index < place.index ? [] : this.finish();
    const sheet = this.#open?.sheet ?? Array.from<Page | undefined>({ length: place.count });
    sheet[place.index] = page;
    [this.#open, this.#run] = [{ place, sheet }, 0];
    return place.index === place.count - 1 ? [...done, ...this.finish()] : done;
  }

  finish(): Sheet<Page>[] {
    const done = [...(this.#open ? [this.#open.sheet] : []), ...this.#strays];
    [this.#open, this.#strays, this.#run] = [undefined, [], 0];
    return done;
  }
}

/** Their numbers, from 1. */
export function missingPages(sheet: Sheet<unknown>): number[] {
  return sheet.flatMap((page, index) => (page === undefined ? index + 1 : []));
}

export function missingWords(pages: readonly number[]): string {
  return `${pages.length > 1 ? 'pages' : 'page'} ${pages.join(', ')} of the form ${pages.length > 1 ? 'are' : 'is'} missing.`;
}

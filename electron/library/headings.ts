import { parseChanges } from '#shared/app/document-changes';
import { tokenize } from '#shared/text/search';
import type { Documents } from './documents';

export interface Heading {
  /** The tokens of its title, facts and tags, each with a space on both sides. */
  tokens: string;
  date: string | null;
}

/** What search knows of each document besides its pages. Kept in memory, since folding it all takes a while. */
export class Headings {
  readonly #byId = new Map<number, Heading>();
  #serial: number | null = null;

  constructor(private readonly documents: Documents) {}

  /** Without the trash. */
  current(): ReadonlyMap<number, Heading> {
    const { serial, changed, goneIds } = parseChanges(this.documents.changesAsJson(this.#serial));
    for (const id of goneIds) this.#byId.delete(id);
    for (const { id, title, date, sender, total, tags } of changed)
      this.#byId.set(id, { tokens: ` ${tokenize([title, date, sender, total, ...tags].join(' ')).join(' ')} `, date });
    this.#serial = serial;
    return this.#byId;
  }

  /** For when the library's content has been replaced. */
  forget(): void {
    this.#byId.clear();
    this.#serial = null;
  }
}

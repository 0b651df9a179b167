import type { Box } from '../maths/geometry';

// What a PDF holds besides the look of its pages, and which of that can follow them into an export.

/** A page of the same file, from 0, and how far down it, as a share. Null shows the whole page. */
export interface Destination {
  page: number;
  top: number | null;
}

export interface Bookmark extends Destination {
  title: string;
  /** Its place in the file's outline, and those of the bookmarks that it lies under, outermost first. */
  id: number;
  ancestors: number[];
}

export interface Link {
  /** In shares of the page. */
  box: Box;
  /** A string is a web address. Null is any other action, such as opening another file. */
  to: Destination | string | null;
}

export interface Attachment {
  name: string;
  bytes: Uint8Array;
}

export interface FileParts {
  pages: number;
  /** `broken` where the file was rewritten after it was signed, as by unlocking it. */
  signature: 'none' | 'intact' | 'broken';
  bookmarks: number;
  attachments: string[];
  isTagged: boolean;
  hasScripts: boolean;
}

/** What a reader finds for one page. */
export interface FoundParts {
  file: FileParts;
  label: string;
  /** Those that open this page. */
  bookmarks: Bookmark[];
  links: Link[];
  hasFields: boolean;
  hasComments: boolean;
}

/** The same, moved by the page's recipe, and with what the export does to the page. */
export interface PageParts extends FoundParts {
  key: string;
  name: string;
  index: number;
  /** `unchanged` would let the file go as it came. `copied` keeps its vectors and comments, and `drawn` does not. */
  fate: 'unchanged' | 'copied' | 'drawn' | 'redacted';
  /** Whether a share of its height still is where it was. */
  isInPlace: boolean;
  /** What belongs to the whole file travels with its first page. */
  cargo?: { attachments: Attachment[]; signedFile?: Uint8Array };
}

/** The pages of one exported file, in order. One that came from no PDF has no parts. */
export type FilePages = readonly (PageParts | undefined)[];

export interface PartRules {
  format: string;
  pdfa: boolean;
  combine: boolean;
  password?: string;
}

/** Whether the page stands where it would in its signed file, going out as it came. */
export function continuesSignedFile(
  page: PageParts | undefined,
  first: PageParts | undefined,
  position: number,
  { format, combine, password }: PartRules,
): boolean {
  if (!page || format !== 'pdf' || combine || password !== undefined) return false;
  const { file, fate, key, index } = page;
  return file.signature === 'intact' && fate === 'unchanged' && key === first?.key && index === position;
}

export function isSignedFile(pages: FilePages, rules: PartRules): boolean {
  const first = pages.at(0);
  return first?.file.pages === pages.length && pages.every((page, at) => continuesSignedFile(page, first, at, rules));
}

/** One imported PDF, as far as it is in an export. */
export class Donor {
  readonly pages: { parts: PageParts; position: number }[] = [];
  readonly #positions = new Map<number, number[]>();
  readonly #redacted = new Set<number>();

  constructor(
    readonly name: string,
    readonly file: FileParts,
  ) {}

  add(parts: PageParts, position: number): void {
    this.pages.push({ parts, position });
    this.#positions.set(parts.index, [...(this.#positions.get(parts.index) ?? []), position]);
    if (parts.fate === 'redacted') this.#redacted.add(parts.index);
  }

  /** Where a page of it stands in the export. Of several copies, the one that is nearest to `near`. */
  positionOf(index: number, near = 0): number | undefined {
    return this.#positions.get(index)?.toSorted((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
  }

  /** In the order of its outline. A bookmark's title may say what a redaction covers. */
  get bookmarks(): (Bookmark & { position: number })[] {
    return this.pages
      .filter(({ parts: { index }, position }) => !this.#redacted.has(index) && this.positionOf(index) === position)
      .flatMap(({ parts, position }) => parts.bookmarks.map((bookmark) => ({ ...bookmark, position })))
      .sort((a, b) => a.id - b.id);
  }

  keeps({ to }: Link, { fate }: PageParts): boolean {
    return fate !== 'redacted' && to !== null && (typeof to === 'string' || this.#positions.has(to.page));
  }

  /** An attachment may repeat anything in the file, as an invoice's data does. PDF/A-2 allows none. */
  keepsAttachments({ format, pdfa }: PartRules): boolean {
    return format === 'pdf' && !pdfa && this.#positions.size === this.file.pages && this.#redacted.size === 0;
  }
}

export function donorsOf(pages: FilePages): Donor[] {
  const donors = new Map<string, Donor>();
  for (const [position, parts] of pages.entries()) {
    if (!parts) continue;
    const donor = donors.get(parts.key) ?? new Donor(parts.name, parts.file);
    donors.set(parts.key, donor);
    donor.add(parts, position);
  }
  return [...donors.values()];
}

import type { FactKind, FiledFacts } from '../filing/facts';
import type { Box } from '../maths/geometry';
import type { PageInfo } from '../page/original';
import type { Recipe } from '../page/recipe';
import type { Doubt, ReviewReason } from '../page/review';

export interface DocumentSummary extends FiledFacts {
  id: number;
  title: string;
  /** Nobody has named it, so its title is made of its date and sender. */
  namesItself: boolean;
  /** How many. */
  pages: number;
  /** Milliseconds since 1970. */
  createdAt: number;
  updatedAt: number;
  /** New pages are aligned to this template as they arrive. */
  templateId: number | null;
  cover: PageVersion | null;
  tags: string[];
  /** The facts that were read without confidence, and that nobody has checked. */
  doubts: FactKind[];
  /** How many of its pages have doubts that nobody has checked. */
  flagged: number;
}

export function countUnchecked({ doubts, flagged }: DocumentSummary): number {
  return doubts.length + flagged;
}

/** Something that a person should look at: a flagged page, or a doubtful fact on it. */
export type Check = { documentId: number; page: PageVersion } & (
  | { kind: 'page'; reasons: ReviewReason[] }
  /** The box is in shares of the page. It is null while an edited page waits to be read again. */
  | { kind: FactKind; box: Box | null }
);

/** Names one state of a page's picture. */
export interface PageVersion {
  id: number;
  /** Grows whenever the picture changes. */
  revision: number;
}

export interface PageSummary extends PageVersion {
  documentId: number;
  /** The pending page that this one came from, if that became several. */
  arrivalId: number | null;
  /** The file that it came from. */
  name: string;
  /** The same for all the pages that are cut from one picture. */
  picture: string;
  /** The original's. */
  info: PageInfo;
  recipe: Recipe;
  /** Stored safely, and waiting to be found and measured. */
  pending: boolean;
  /** The doubts that nobody has checked. */
  review: Doubt[];
  /** An open book that has not been split. */
  isSpread: boolean;
  /** The template that the page is aligned to, while that template exists. */
  templateId: number | null;
  /** Why the page could not be aligned. */
  refusal: string | null;
  blank: boolean;
  /** The number of an earlier page that looks the same. */
  duplicateOf: number | null;
}

/** Whether `id` names this page, or the arrival that it came from. */
export function standsFor(page: PageSummary, id: number | undefined): boolean {
  return page.id === id || page.arrivalId === id;
}

/** One stay on the screen of the camera, the phone or the scanner. */
export interface Visit {
  /** The last few that it has added to, oldest first. */
  documents: { id: number; pages: PageSummary[] }[];
  documentCount: number;
  /** The document that the next page joins. Null if it begins a new one. */
  openId: number | null;
}

export interface SearchHit {
  page: PageVersion;
  /** From 1. */
  pageNumber: number;
  documentId: number;
  /** The first line that matches. */
  line: string;
}

export interface SearchResults {
  /** Every document that has all the words, in its title, its facts, its tags or its pages. */
  documentIds: number[];
  /** How many of their pages have a word to mark. */
  totalHits: number;
}

export interface TrashItem {
  kind: 'document' | 'page';
  id: number;
  /** The document's, for a page too. */
  title: string;
  pages: number;
  trashedAt: number;
  cover: PageVersion;
}

/** Some pages, or all that a document has by the time they are wanted. */
export type PageScope = readonly number[] | { documentId: number };

/** The pages that are the separate things of this page's picture, itself among them. None if it is no such thing. */
export function fellowItems(pages: readonly PageSummary[], { picture, recipe }: PageSummary): PageSummary[] {
  return recipe.item === null ? [] : pages.filter((other) => other.picture === picture && other.recipe.item !== null);
}

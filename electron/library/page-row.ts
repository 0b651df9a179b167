import type { PageVersion } from '#shared/app/library';
import type { PageInfo, PageRef } from '#shared/page/original';
import { recipeSchema, type Recipe } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import { DEFAULT_SCAN, type ScanOptions } from '#shared/page/scan-options';
import type { Columns } from './history';

/** What a page is, wherever it stands. */
export interface PageContent {
  source: PageRef;
  info: PageInfo;
  recipe: Recipe;
  /** How to plan the page, until that has been done. Until then it is an arrival, which may become several pages. */
  pending: ScanOptions | null;
  /** The doubts that nobody has checked. */
  review: Doubt[];
  /** An open book that has not been split. */
  isSpread: boolean;
  templateId: number | null;
  refusal: string | null;
  /** A person's corrections to the fields read from this page, by field name. */
  corrections: Corrections;
}

export type Corrections = Record<string, unknown>;

export type PageChange = Partial<PageContent>;

export interface StoredPage extends PageContent, PageVersion {
  documentId: number;
  /** The arrival that this page came from, if that became several. */
  arrivalId: number | null;
}

export interface PageRow {
  id: number;
  document_id: number;
  arrival_id: number | null;
  revision: number;
  name: string;
  original_hash: string;
  original_index: number;
  info: string;
  pending: string | null;
  review: string;
  is_spread: number;
  template_id: number | null;
  refusal: string | null;
  corrections: string;
  recipe: string;
}

export function fromRow(row: PageRow): StoredPage {
  const info = JSON.parse(row.info) as PageInfo;
  return {
    id: row.id,
    revision: row.revision,
    documentId: row.document_id,
    arrivalId: row.arrival_id,
    source: { key: row.original_hash, index: row.original_index, name: row.name, info },
    info,
    recipe: recipeSchema.parse(JSON.parse(row.recipe)),
    pending: row.pending === null ? null : { ...DEFAULT_SCAN, ...(JSON.parse(row.pending) as Partial<ScanOptions>) },
    review: JSON.parse(row.review) as Doubt[],
    isSpread: row.is_spread === 1,
    templateId: row.template_id,
    refusal: row.refusal,
    corrections: JSON.parse(row.corrections) as Corrections,
  };
}

/** The columns for just those parts that are given. */
export function toColumns(content: PageChange): Columns {
  const { source, info, recipe, pending, review, isSpread, templateId, refusal, corrections } = content;
  const columns = {
    name: source?.name,
    original_hash: source?.key,
    original_index: source?.index,
    info: info && JSON.stringify(info),
    // Parsed on the way in too: a recipe that could not be read back would cost the page.
    recipe: recipe && JSON.stringify(recipeSchema.parse(recipe)),
    pending: pending && JSON.stringify(pending),
    review: review && JSON.stringify(review),
    is_spread: isSpread === undefined ? undefined : Number(isSpread),
    template_id: templateId,
    refusal,
    corrections: corrections && JSON.stringify(corrections),
  };
  return Object.fromEntries(Object.entries(columns).filter(([, value]) => value !== undefined)) as Columns;
}

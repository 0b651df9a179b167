import type { PageVersion } from '#shared/library';
import type { PageInfo, PageRef } from '#shared/original';
import { recipeSchema, type Recipe } from '#shared/recipe';
import type { ScanOptions } from '#shared/scan-options';
import type { Columns } from './history';

/** What a page is, wherever it stands. */
export interface PageContent {
  source: PageRef;
  info: PageInfo;
  recipe: Recipe;
  /** How to plan the page, until that has been done. */
  pending: ScanOptions | null;
  confidence: number;
  templateId: number | null;
  refusal: string | null;
  /** A person's corrections to the fields read from this page, by field name. */
  corrections: Record<string, unknown>;
}

export interface StoredPage extends PageContent, PageVersion {
  documentId: number;
  position: number;
}

export interface PageRow {
  id: number;
  document_id: number;
  position: number;
  revision: number;
  name: string;
  original_hash: string;
  original_index: number;
  info: string;
  pending: string | null;
  confidence: number;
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
    position: row.position,
    source: { key: row.original_hash, index: row.original_index, name: row.name, info },
    info,
    recipe: recipeSchema.parse(JSON.parse(row.recipe)),
    pending: row.pending === null ? null : (JSON.parse(row.pending) as ScanOptions),
    confidence: row.confidence,
    templateId: row.template_id,
    refusal: row.refusal,
    corrections: JSON.parse(row.corrections) as Record<string, unknown>,
  };
}

/** The columns for just those parts that are given. */
export function toColumns(content: Partial<PageContent>): Columns {
  const { source, info, recipe, pending, confidence, templateId, refusal, corrections } = content;
  const columns = {
    name: source?.name,
    original_hash: source?.key,
    original_index: source?.index,
    info: info && JSON.stringify(info),
    // Parsed on the way in too: a recipe that could not be read back would cost the page.
    recipe: recipe && JSON.stringify(recipeSchema.parse(recipe)),
    pending: pending && JSON.stringify(pending),
    confidence,
    template_id: templateId,
    refusal,
    corrections: corrections && JSON.stringify(corrections),
  };
  return Object.fromEntries(Object.entries(columns).filter(([, value]) => value !== undefined)) as Columns;
}

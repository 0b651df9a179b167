import type { PageVersion } from '#shared/app/library';
import { SURE, type Facts } from '#shared/facts/fact';
import { FACT_KINDS, type FactKind } from '#shared/filing/facts';
import type { Box } from '#shared/maths/geometry';
import type { Store } from './store';

/** Where a fact was read: in shares of the page as it then was. */
export type FactPlaces = Partial<Record<FactKind, { page: PageVersion; box: Box; confidence: number }>>;

/** The facts that were read from each document's pages. A cache: see `DERIVED`. */
export class ReadFacts {
  constructor(private readonly store: Store) {}

  /** Belongs in the transaction that took the pages' text, so that no redaction comes between the two. */
  put(documentId: number, facts: Facts, pages: readonly PageVersion[], readSender = facts.sender?.value): void {
    const places: FactPlaces = {};
    for (const kind of FACT_KINDS) {
      const fact = facts[kind];
      if (!fact) continue;
      const { id, revision } = pages[fact.page];
      places[kind] = { page: { id, revision }, box: fact.box, confidence: fact.confidence };
    }
    this.store.run(
      `UPDATE document_facts SET date = ?, sender = ?, total = ?, currency = ?, read_sender = ?, doubts = ?,
       places = ?, is_stale = 0 WHERE document_id = ?`,
      ...FACT_KINDS.map((kind) => facts[kind]?.value ?? null),
      facts.currency,
      readSender ?? null,
      JSON.stringify(FACT_KINDS.filter((kind) => (facts[kind]?.confidence ?? 1) < SURE)),
      JSON.stringify(places),
      documentId,
    );
  }

  places(documentId: number): FactPlaces {
    const json = this.store.column<string>('SELECT places FROM document_facts WHERE document_id = ?', documentId);
    return JSON.parse(json.at(0) ?? '{}') as FactPlaces;
  }

  /** Stale facts stand until others are put in their place. */
  setStale(documentId: number, isStale: boolean): void {
    this.store.run('UPDATE document_facts SET is_stale = ? WHERE document_id = ?', Number(isStale), documentId);
  }

  isStale(documentId: number): boolean {
    return this.store.get('SELECT 1 FROM document_facts WHERE document_id = ? AND is_stale', documentId) !== undefined;
  }

  /** The newest document whose pages or text have changed since its facts were read. */
  nextStale(): number | undefined {
    const sql = 'SELECT document_id FROM document_facts WHERE is_stale ORDER BY document_id DESC LIMIT 1';
    return this.store.column<number>(sql).at(0);
  }

  /** What was typed for the last few documents before this one on which that sender was read, newest first. */
  renamings(sender: string, before: number): string[] {
    return this.store.column(
      `SELECT typed_sender FROM documents INDEXED BY documents_by_typed_sender CROSS JOIN document_facts ON document_id = id
       WHERE typed_sender <> '' AND trashed_at IS NULL AND id < ? AND read_sender = ? ORDER BY id DESC LIMIT 3`,
      before,
      sender,
    );
  }

  /** The senders that a person has typed or confirmed. */
  knownSenders(): string[] {
    return this.store.column(
      `SELECT DISTINCT typed_sender FROM documents INDEXED BY documents_by_typed_sender
       WHERE typed_sender <> '' AND trashed_at IS NULL`,
    );
  }
}

import type { FactKind } from '../filing/facts';
import type { DocumentSummary } from './library';

/** How the documents outside the trash differ from what they were at an earlier `serial`. */
export interface DocumentChanges {
  serial: number;
  changed: DocumentSummary[];
  goneIds: number[];
}

/** A `DocumentSummary` as it travels. The names of its fields would more than double the text of a large library. */
export type PackedSummary = [
  id: number,
  title: string,
  namesItself: 0 | 1,
  pages: number,
  createdAt: number,
  updatedAt: number,
  templateId: number | null,
  cover: [id: number, revision: number] | null,
  date: string | null,
  sender: string | null,
  total: string | null,
  currency: string | null,
  tags: string[],
  doubts: FactKind[],
  flagged: number,
];

export function unpackSummary(packed: PackedSummary): DocumentSummary {
  const cover = packed[7];
  return {
    id: packed[0],
    title: packed[1],
    namesItself: packed[2] === 1,
    pages: packed[3],
    createdAt: packed[4],
    updatedAt: packed[5],
    templateId: packed[6],
    cover: cover && { id: cover[0], revision: cover[1] },
    date: packed[8],
    sender: packed[9],
    total: packed[10],
    currency: packed[11],
    tags: packed[12],
    doubts: packed[13],
    flagged: packed[14],
  };
}

export function parseChanges(json: string): DocumentChanges {
  const { changed, ...rest } = JSON.parse(json) as Omit<DocumentChanges, 'changed'> & { changed: PackedSummary[] };
  return { ...rest, changed: changed.map(unpackSummary) };
}

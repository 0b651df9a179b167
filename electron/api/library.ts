export type { Fact, Facts } from '#shared/facts/fact';
export { exportDocuments, exportOriginals, type ExportRequest, type OriginalFile } from './library/export';
export { importFiles, watch, type ImportedFile, type ImportOptions } from './library/import';
export { list, type ListOptions } from './library/list';
export { mirror, type MirroredFile, type MirrorOptions } from './library/mirror';
export type { DocumentFilter, LibraryOptions, ListedDocument } from './library/options';
export { set, type DocumentEdit } from './library/set';

import { connect } from '#electron/library/connect';
import { Library } from '#electron/library/library';
import { libraryFile, openLibrary } from '#electron/library/open';
import type { PageChange, PageContent } from '#electron/library/page-row';
import { UNTOUCHED } from '#shared/page/recipe';
import type { PageText } from '#shared/text/page-text';
import { tempFolder } from './folders';

export async function freshLibrary(dataDir = tempFolder()) {
  return (await openLibrary(dataDir)).library;
}

/** Stores bytes as an original. The library never looks inside them, so they need not be a picture. */
export function storedContent(library: Library, name: string, bytes: Uint8Array = Buffer.from(name)): PageContent {
  return {
    source: { key: library.originals.add(bytes), name, index: 0 },
    info: { width: 300, height: 400, dpi: null, focalLength: null },
    recipe: UNTOUCHED,
    pending: null,
    review: [],
    isSpread: false,
    templateId: null,
    refusal: null,
    corrections: {},
  };
}

export function changePage(library: Library, id: number, change: PageChange) {
  library.pages.patch(library.pages.get(id), change);
}

export function addDocument(library: Library, title: string, names: string[]) {
  return library.history.record('Add Pages', () => {
    const documentId = library.documents.create(title);
    return {
      documentId,
      ids: library.pages.add(
        names.map((name) => storedContent(library, name)),
        { documentId },
      ),
    };
  });
}

/** Each document's title, with its pages' names in order. */
export function contentsOf(library: Library) {
  return library.documents
    .list()
    .map(({ id, title }) => [title, library.pages.of(id).map(({ source }) => source.name)] as const);
}

export async function contentsOfFile(file: string) {
  using library = new Library(await connect(file, true));
  return contentsOf(library);
}

export const KEPT = [['Kept', ['a', 'b']]];

/** A closed library that holds `KEPT`. */
export async function savedLibrary() {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  addDocument(library, 'Kept', ['a', 'b']);
  return { dataDir, file: libraryFile(dataDir) };
}

export function textOf(...lines: string[]): PageText {
  return {
    lines: lines.map((line, row) => ({
      words: line
        .split(' ')
        .map((text, column) => ({ text, confidence: 1, box: [column / 20, row / 50, 0.04, 0.015] })),
    })),
  };
}

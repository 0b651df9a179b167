import type { Library } from '#electron/library/library';
import { openLibrary } from '#electron/library/open';
import type { PageContent } from '#electron/library/page-row';
import { UNTOUCHED } from '#shared/recipe';
import type { PageText } from '#shared/text';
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
    confidence: 1,
    templateId: null,
    refusal: null,
    corrections: {},
  };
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

export function textOf(...lines: string[]): PageText {
  return {
    lines: lines.map((line, row) => ({
      words: line
        .split(' ')
        .map((text, column) => ({ text, confidence: 1, box: [column / 20, row / 50, 0.04, 0.015] })),
    })),
  };
}

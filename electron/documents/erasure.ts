import { isDeepStrictEqual } from 'node:util';
import { uncoveredMarks } from '#shared/marks/uncovered';
import { bounds, overlaps, type Quad } from '#shared/maths/geometry';
import { uncoveredWords } from '#shared/text/typed-words';
import type { Progress } from '#shared/work/progress';
import { typedFacts } from '../library/filing';
import type { Library } from '../library/library';
import { removeMigrationCopies, setAsideNames } from '../library/neighbours';
import type { Corrections, StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';
import type { Preparation } from './preparation';

const STILL_READ = 'Another program is reading the library, so the last traces go when it has finished.';

interface Parts {
  library: Library;
  preparation: Pick<Preparation, 'settle'>;
  engine: Engine;
  mirror: {
    /** Brings every mirror's copies of these pages up to date. Returns notes on those that it could not. */
    reach(pageIds: readonly number[], progress: Progress): Promise<string[]>;
  };
}

/**
 * Erases what these pages' redactions cover from the library. The files that held it must go, so every page that was
 * made from one gets a picture of its own, and a copy of a redacted page loses the same pixels. What is derived from a
 * page goes with its picture (`DERIVED`). Returns notes on the places that this could not reach.
 */
export async function makePermanent(parts: Parts, ids: readonly number[], progress: Progress): Promise<string[]> {
  const { library, preparation } = parts;
  const redacted = (await preparation.settle(ids, progress)).filter(({ recipe }) => recipe.redactions.length > 0);
  if (redacted.length === 0) return [];
  const files = [...new Set(redacted.map(({ source }) => source.key))];
  const burnt = new Set<number>();
  // Burning a picture that was burnt before gives the same file again.
  const users = (): number[] =>
    files.flatMap((hash) => library.pages.usingOriginal(hash)).filter((id) => !burnt.has(id));
  try {
    // Asked again because the same file may be imported meanwhile.
    while (users().length > 0) {
      const pages = await preparation.settle(users(), progress);
      // Every copy is covered first, so that if this is cancelled, asking again knows all that is to go.
      library.store.write(() => pages.forEach((page) => cover(library, page, boxesOnPicture(page, redacted))));
      // For the same reason the pages that were asked for are the last to let go of their file.
      const order = pages.map(({ id }) => id).sort((a, b) => Number(ids.includes(a)) - Number(ids.includes(b)));
      for (const [done, id] of order.entries()) {
        const page = library.pages.get(id);
        await burn(parts, page, boxesOnPicture(page, redacted), progress);
        burnt.add(id);
        progress.onProgress(done + 1, order.length);
      }
    }
  } finally {
    library.history.forget();
  }
  const kept = [...typedFactsKept(library, redacted), ...signaturesKept(library, redacted)];
  return [...kept, ...(await parts.mirror.reach([...burnt], progress)), ...sweep(library)];
}

/** Returns notes on the places that this could not reach. */
export async function emptyTrash(
  { library, mirror }: Pick<Parts, 'library' | 'mirror'>,
  progress: Progress,
): Promise<string[]> {
  const pageIds = library.trash.pageIds();
  await library.trash.empty(progress);
  return [...(await mirror.reach(pageIds, progress)), ...sweep(library)];
}

/** A signature that is kept for next time. Returns notes on the places that this could not reach. */
export function eraseSignature(library: Library, id: number): string[] {
  library.signatures.remove(id);
  return sweep(library);
}

function signaturesKept({ signatures }: Library, redacted: readonly StoredPage[]): string[] {
  const covered = redacted.flatMap(({ recipe: { marks, redactions } }) =>
    marks.filter(({ place }) => redactions.some((quad) => overlaps(bounds(place), bounds(quad)))),
  );
  const isKept = signatures
    .all()
    .some(({ drawing }) => covered.some((mark) => 'drawing' in mark && isDeepStrictEqual(mark.drawing, drawing)));
  return isKept ? ['The signature is still kept for next time. Erase it under Fill and Sign.'] : [];
}

/** Those that a box was seen to cover have gone already. Only the person can tell whether the rest give it away. */
function typedFactsKept(library: Library, redacted: readonly StoredPage[]): string[] {
  return [...new Set(redacted.map(({ documentId }) => documentId))].flatMap((id) => {
    const [kinds, document] = [Object.keys(typedFacts(library, id)), library.documents.find(id)];
    if (kinds.length === 0 || !document) return [];
    return `“${document.title}” keeps the ${new Intl.ListFormat('en').format(kinds)} that you typed or confirmed.`;
  });
}

function boxesOnPicture({ source }: StoredPage, redacted: readonly StoredPage[]): Quad[] {
  return redacted
    .filter((other) => other.source.key === source.key && other.source.index === source.index)
    .flatMap(({ recipe }) => recipe.redactions);
}

function cover(library: Library, page: StoredPage, boxes: readonly Quad[]): void {
  const redactions = [...page.recipe.redactions];
  for (const box of boxes) if (!redactions.some((own) => isDeepStrictEqual(own, box))) redactions.push(box);
  const typedWords = uncoveredWords(page.recipe.typedWords, redactions);
  const marks = uncoveredMarks(page.recipe.marks, redactions);
  library.pages.patch(page, { recipe: { ...page.recipe, redactions, typedWords, marks } });
}

async function burn(parts: Parts, page: StoredPage, redactions: Quad[], progress: Progress): Promise<void> {
  const { library, engine } = parts;
  const bytes = await engine.run('burnRedactions', { source: page.source, redactions }, { signal: progress.signal });
  const corrections = redactions.length > 0 ? await uncoveredCorrections(parts, page.id, redactions) : undefined;
  library.originals.eraseUnusedAfter(() => {
    const source = { name: page.source.name, key: library.originals.add(bytes), index: 0 };
    library.pages.patch(page, { source, corrections });
    library.originals.alias(page.source.key, source.key);
  });
}

/** A typed answer repeats what is on the paper. It stays only if its field is known to lie clear of every box. */
async function uncoveredCorrections({ library, engine }: Parts, id: number, redactions: Quad[]): Promise<Corrections> {
  const { source, recipe, templateId, corrections } = library.pages.get(id);
  const fields = library.templates.find(templateId)?.fields.filter(({ name }) => Object.hasOwn(corrections, name));
  if (!recipe.alignment || !fields?.length) return {};
  const covered = await engine.run('coveredFields', { source, alignment: recipe.alignment, redactions, fields });
  return Object.fromEntries(fields.flatMap(({ name }, index) => (covered[index] ? [] : [[name, corrections[name]]])));
}

function sweep({ store }: Library): string[] {
  removeMigrationCopies(store.db.name);
  const notes = store.flushLog() ? [] : [STILL_READ];
  const aside = setAsideNames(store.db.name);
  if (aside.length > 0)
    notes.push(`It may still be in these earlier libraries in the data folder: ${aside.join(', ')}.`);
  return notes;
}

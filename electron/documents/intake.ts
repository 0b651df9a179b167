import type { Destination, Stored } from '#shared/ipc/import';
import { UNTOUCHED } from '#shared/page/recipe';
import type { ScanOptions } from '#shared/page/scan-options';
import { toFailure } from '#shared/work/errors';
import type { Library } from '../library/library';
import type { PageContent } from '../library/page-row';
import type { Engine } from '../pool/engine';

export interface Arrival {
  name: string;
  bytes: Uint8Array;
  to: Destination;
  /** The document that has taken the place of `to`'s, should that have gone. */
  successor?: () => number | undefined;
  options: ScanOptions;
  /** For the new document, if one is needed. */
  title: string;
  /** Arrivals of one batch undo as one. */
  batch?: symbol;
  /** Runs in the transaction that stores it. */
  onStored?: (stored: Stored) => void;
}

/** Gives a PDF's password, or null to skip the file. */
export type AskPassword = (name: string, wrong: boolean) => Promise<string | null>;

/** Checks a file's header and stores it with its pages, in one transaction. Finding the pages comes later. */
export async function takeIn(
  library: Library,
  engine: Engine,
  arrival: Arrival,
  askPassword?: AskPassword,
): Promise<Stored> {
  const { name, bytes, to, options } = arrival;
  using staged = library.originals.stage(bytes);
  const original = { key: staged.hash, name };
  try {
    const { pages } = await engine.run('inspect', { source: original }, { urgent: true });
    const contents = pages.map((info, index): PageContent => {
      const source = { ...original, index };
      return {
        source,
        info,
        recipe: UNTOUCHED,
        pending: options,
        review: [],
        isSpread: false,
        templateId: null,
        refusal: null,
        corrections: {},
      };
    });
    const store = (): Stored => {
      library.originals.add(bytes, staged.hash);
      // The document may have been deleted while its files were still arriving.
      const found = library.documents.find(to.documentId ?? 0) ?? library.documents.find(arrival.successor?.() ?? 0);
      const documentId = found?.id ?? library.documents.create(arrival.title);
      const pageIds = library.pages.add(contents, { documentId, before: to.replace ?? to.before });
      if (to.replace) library.trash.put('page', [to.replace]);
      arrival.onStored?.({ documentId, pageIds });
      return { documentId, pageIds };
    };
    return library.history.record(to.replace ? 'Retake' : 'Add Pages', store, arrival.batch);
  } catch (error) {
    if (toFailure(error).code !== 'password-required' || !askPassword) throw error;
    const unlocked = await unlock(engine, original, askPassword);
    if (!unlocked) throw error;
    return await takeIn(library, engine, { ...arrival, bytes: unlocked });
  }
}

/** A password is never stored, so the library keeps a copy that needs none. */
async function unlock(
  engine: Engine,
  original: { key: string; name: string },
  ask: AskPassword,
): Promise<Uint8Array | null> {
  for (let wrong = false; ; wrong = true) {
    const password = await ask(original.name, wrong);
    if (password === null) return null;
    try {
      return await engine.run('unlockPdf', { source: { ...original, password } }, { urgent: true });
    } catch (error) {
      if (toFailure(error).code !== 'password-required') throw error;
    }
  }
}

import type { Destination, Stored } from '#shared/ipc/import';
import { UNTOUCHED } from '#shared/page/recipe';
import type { ScanOptions } from '#shared/page/scan-options';
import { toFailure } from '#shared/work/errors';
import type { Library } from '../library/library';
import type { PageContent } from '../library/page-row';
import type { Place } from '../library/pages';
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
  tags?: readonly string[];
  /** Each page, and each thing on it, becomes a document. A PDF that was never paper stays whole. */
  eachItem?: boolean;
  /** Refuses a file that the library holds already, with `AlreadyHeld`. */
  isOnlyOnce?: boolean;
  /** The hash of the file as it came, if these bytes are an unlocked copy. */
  lockedHash?: string;
  /** It has come by itself, and so is no undo step. */
  isUnasked?: boolean;
  /** Arrivals of one batch undo as one. */
  batch?: symbol;
  /** Runs in the transaction that stores it. */
  onStored?: (stored: Stored) => void;
}

export class AlreadyHeld extends Error {
  constructor(readonly documentId: number) {
    super('The library holds this file already.');
  }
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
  const refuseIfHeld = (): void => {
    const holder = arrival.isOnlyOnce && library.originals.holderOf(arrival.lockedHash ?? staged.hash);
    if (holder) throw new AlreadyHeld(holder);
  };
  refuseIfHeld();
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
      // Again, under the lock: a command and the app may be watching the same folder.
      refuseIfHeld();
      library.originals.add(bytes, staged.hash);
      if (arrival.lockedHash) library.originals.alias(arrival.lockedHash, staged.hash);
      const stored = addPages(library, arrival, contents);
      arrival.onStored?.(stored);
      return stored;
    };
    const label = to.replace ? 'Retake' : 'Add Pages';
    return library.history.record(arrival.isUnasked ? null : label, store, arrival.batch);
  } catch (error) {
    if (toFailure(error).code !== 'password-required' || !askPassword) throw error;
    const unlocked = await unlock(engine, original, askPassword);
    if (!unlocked) throw error;
    return await takeIn(library, engine, { ...arrival, bytes: unlocked, lockedHash: staged.hash });
  }
}

function addPages(library: Library, arrival: Arrival, contents: PageContent[]): Stored {
  const { documents, pages, trash } = library;
  const { to, title, tags, eachItem } = arrival;
  const isParted = eachItem === true && !contents.some(({ info }) => info.digital);
  const [first, ...others] = isParted ? contents.map((content) => [content]) : [contents];
  // One title would not tell the parts apart.
  const create = (): number => documents.create(title, { tags, namesItself: isParted || undefined });
  const add = (part: PageContent[], place: Place): number[] => {
    if (isParted) documents.partItems(place.documentId);
    return pages.add(part, place);
  };
  // The document may have been deleted while its files were still arriving.
  const documentId = (documents.find(to.documentId ?? 0) ?? documents.find(arrival.successor?.() ?? 0))?.id ?? create();
  const pageIds = add(first, { documentId, before: to.replace ?? to.before });
  if (to.replace) trash.put('page', [to.replace]);
  return { documentId, pageIds: [...pageIds, ...others.flatMap((part) => add(part, { documentId: create() }))] };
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

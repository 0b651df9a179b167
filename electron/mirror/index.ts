import { setImmediate } from 'node:timers/promises';
import type { MirrorSetup } from '#shared/filing/folders';
import { toFailure, type Failure } from '#shared/work/errors';
import { UNWATCHED, type Progress } from '#shared/work/progress';
import { takingTurns } from '#shared/work/turns';
import type { MirrorFile } from '../library/mirror-files';
import { explainWriting } from '../platform/staging';
import { contentOf } from './content';
import { pathOf, requireFolder, sweepScratch } from './disk';
import { Reflection, type MirrorEvent, type MirrorNeeds } from './reflect';

export type { MirrorEvent };

/** After so many documents in a row that could not be written, the fault is the folder's. */
const MOST_REFUSALS = 3;

export interface MirrorReport {
  events: MirrorEvent[];
  /** The documents that are not up to date, and why. */
  failures: { documentId: number; failure: Failure }[];
}

/** Keeps folders of searchable PDFs as a function of the library. */
export class Mirror {
  readonly #inTurn = takingTurns();

  constructor(private readonly needs: MirrorNeeds) {}

  /** Of every document that the folder should hold or does. */
  documentIds(folder: string): number[] {
    const { store, mirrorFiles } = this.needs.library;
    const live = store.column<number>('SELECT id FROM documents WHERE trashed_at IS NULL ORDER BY id');
    return [...new Set([...mirrorFiles.documentIds(folder), ...live])];
  }

  /** One document that fails does not stop the rest. Throws if the folder is missing, or takes nothing. */
  async update(setup: MirrorSetup, ids: readonly number[], { signal, onProgress } = UNWATCHED): Promise<MirrorReport> {
    const { folder } = setup;
    await requireFolder(folder);
    await explainWriting(folder, () => sweepScratch(folder));
    const report: MirrorReport = { events: [], failures: [] };
    let refusals = 0;
    for (const [done, documentId] of ids.entries()) {
      await setImmediate(undefined, { signal });
      onProgress(done, ids.length);
      try {
        report.events.push(...(await this.#inTurn(() => this.#reflect(setup, documentId, signal))));
        refusals = 0;
      } catch (error) {
        const failure = toFailure(error);
        if (failure.code === 'cancelled' || (failure.code === 'write-failed' && ++refusals >= MOST_REFUSALS))
          throw error;
        report.failures.push({ documentId, failure });
      }
    }
    onProgress(ids.length, ids.length);
    return report;
  }

  /** Replaces or removes the copies of these pages in every mirror. Returns notes on those that it could not. */
  async reach(pageIds: readonly number[], { signal }: Progress): Promise<string[]> {
    const { library } = this.needs;
    // A document that is being written has these pages as they were in its scratch folder.
    await this.#inTurn(() => undefined);
    const notes: string[] = [];
    for (const setup of library.mirrorFiles.setups()) {
      const copies = (): MirrorFile[] =>
        library.mirrorFiles.showing(pageIds).filter(({ folder }) => folder === setup.folder);
      const ids = [...new Set(copies().map(({ documentId }) => documentId))];
      // Whatever a failure leaves is named below.
      await this.update(setup, ids, { ...UNWATCHED, signal }).catch(() => undefined);
      const left = copies().filter(({ documentId, content }) => content !== contentOf(library, documentId).key);
      if (left.length > 0)
        notes.push(
          `These copies in the mirror were changed by someone, or are out of reach, and may still show it: ${left.map(pathOf).join(', ')}.`,
        );
      if (setup.handsOver && ids.length > 0)
        notes.push(`Copies that another program has taken from ${setup.folder} may still show it.`);
    }
    return notes;
  }

  async #reflect(setup: MirrorSetup, documentId: number, signal?: AbortSignal): Promise<MirrorEvent[]> {
    // Without its folder, every file would seem to have been deleted.
    await requireFolder(setup.folder);
    return explainWriting(setup.folder, () => new Reflection(this.needs, setup, documentId, signal).update());
  }
}

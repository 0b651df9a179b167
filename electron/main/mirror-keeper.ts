import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MirrorSetup } from '#shared/filing/folders';
import { toFailure } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import { changedSince, latestSerial } from '../library/changes';
import type { Library } from '../library/library';
import type { Mirror, MirrorEvent } from '../mirror';
import type { ActivityBoard } from './activity';

/** Milliseconds between looks for changes, so that a page is not written between two of its edits. */
const INTERVAL = 3000;

/** Milliseconds before what failed is tried again. They double with each failure. */
const RETRY = { first: 5000, forFolder: 60_000, longest: 10 * 60_000 };

/** Documents at a time. An edit that is made during a long first run waits for no more than these. */
const BATCH = 5;

/** Files whose notes are shown. */
const MOST_NOTES = 20;

interface Needs {
  library: Library;
  mirror: Mirror;
  activity: Pick<ActivityBoard, 'change'>;
  /** While pages are coming in, a document would be written again for each. */
  isPaused(): boolean;
}

/** Keeps a mirror up to date until the signal aborts: all of it at first, and then what changes. */
export async function keepMirror(needs: Needs, setup: MirrorSetup, signal: AbortSignal): Promise<void> {
  const { library, mirror, activity } = needs;
  let waiting: number[] = [];
  let serial: number | undefined;
  const failed = new Map<number, string>();
  const noted = new Map<number, { file: string; text: string }>();
  let retry = { at: 0, after: RETRY.first };

  function gatherWork(): void {
    const latest = latestSerial(library.store);
    if (serial === undefined) library.mirrorFiles.setUp(setup);
    const changed = serial === undefined ? mirror.documentIds(setup.folder) : changedSince(library.store, serial);
    const again = performance.now() >= retry.at ? [...failed.keys()] : [];
    waiting = [...new Set([...changed.reverse(), ...waiting, ...again])];
    serial = latest;
  }

  function postpone(): void {
    retry = { at: performance.now() + retry.after, after: Math.min(2 * retry.after, RETRY.longest) };
  }

  function noteLosses(events: readonly MirrorEvent[]): void {
    for (const { id, action, notes, ...event } of events) {
      const text = action === 'moved' ? noted.get(id)?.text : notes?.join(' ');
      const file = relative(setup.folder, event.file);
      if (text) noted.set(id, { file, text });
      else if (action === 'written' || noted.get(id)?.file === file) noted.delete(id);
    }
    activity.change({ mirrorNotes: [...noted.values()].slice(-MOST_NOTES).reverse() });
  }

  async function updateSome(): Promise<void> {
    const ids = waiting.slice(0, BATCH);
    const { events, failures } = await mirror.update(setup, ids, { ...UNWATCHED, signal });
    noteLosses(events);
    waiting = waiting.slice(ids.length);
    for (const id of ids) failed.delete(id);
    for (const { documentId, failure } of failures) {
      const title = library.documents.find(documentId)?.title;
      failed.set(documentId, title ? `“${title}”: ${failure.message}` : failure.message);
    }
    if (failures.length > 0) postpone();
    else if (failed.size === 0) retry.after = RETRY.first;
    activity.change({ mirrorTrouble: [...failed.values()].at(0) ?? null });
  }

  for (let rest = 0; await sleep(rest, true, { signal }).catch(() => false);) {
    rest = INTERVAL;
    if (needs.isPaused()) continue;
    try {
      const isFirst = serial === undefined;
      gatherWork();
      activity.change({ mirroring: waiting.length });
      if (isFirst || waiting.length > 0) await updateSome();
      activity.change({ mirroring: waiting.length });
      if (waiting.length > 0) rest = 0;
    } catch (error) {
      if (signal.aborted) break;
      activity.change({ mirroring: 0, mirrorTrouble: toFailure(error).message });
      rest = Math.min(retry.after, RETRY.forFolder);
      postpone();
      // The folder may come back with other files in it.
      serial = undefined;
    }
  }
  activity.change({ mirroring: 0, mirrorTrouble: null, mirrorNotes: [] });
}

import { statfsSync } from 'node:fs';
import { clamp } from '#shared/maths/geometry';
import type { Store } from './store';

/** Bytes that one transaction of an erasure may add to the log. */
const STEP = { least: 32 * 1024, most: 4 * 1024 * 1024 };

/** SQLite's number for `auto_vacuum = INCREMENTAL`. */
const INCREMENTAL = 2;

/** Bytes to erase in one transaction: fewer when the disk is nearly full. */
export function stepSize({ db }: Store): number {
  try {
    const { bavail, bsize } = statfsSync(db.name);
    return clamp((bavail * bsize) / 4, STEP.least, STEP.most);
  } catch {
    return STEP.most;
  }
}

export function canShrink({ db }: Store): boolean {
  return db.pragma('auto_vacuum', { simple: true }) === INCREMENTAL;
}

/**
 * Overwrites or cuts off each free page of the file, in steps that each give back the space that the next one needs.
 * It does not yield, since another write could take a free page and leave some of the old content in it.
 */
export function shrink(store: Store): void {
  const pragma = (name: string): number => store.db.pragma(name, { simple: true }) as number;
  while (canShrink(store) && pragma('freelist_count') > 0) {
    store.flushLog();
    const pages = Math.floor(stepSize(store) / pragma('page_size'));
    store.write(() => store.db.exec(`PRAGMA incremental_vacuum(${pages})`));
  }
}

import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

// The files that come to lie beside a library, each of which may hold all that it once did.

const SET_ASIDE = /^library\.(damaged|replaced)-.+\.sqlite$/;
const BEFORE_MIGRATION = /^library\.before-version-\d+\.sqlite/;
const UNFINISHED = /^\.flatleaf-(restoring$|.+\.part)/;

/** A name beside the library that no earlier file has. */
export function asideName(file: string, reason: 'damaged' | 'replaced'): string {
  return file.replace(/\.sqlite$/, `.${reason}-${new Date().toISOString().replace(/[:.]/g, '-')}.sqlite`);
}

export function restoringFolder(file: string): string {
  return join(dirname(file), '.flatleaf-restoring');
}

/** These may hold pages that exist nowhere else, so only a person removes them. */
export function setAsideNames(file: string): string[] {
  return beside(file, SET_ASIDE).map((path) => basename(path));
}

export function removeMigrationCopies(file: string): void {
  for (const path of beside(file, BEFORE_MIGRATION)) rmSync(path, { force: true });
}

/** What a restore leaves if it is killed. */
export function removeUnfinished(file: string): void {
  for (const path of beside(file, UNFINISHED)) rmSync(path, { recursive: true, force: true });
}

function beside(file: string, pattern: RegExp): string[] {
  const folder = dirname(file);
  return readdirSync(folder).flatMap((name) => (pattern.test(name) ? join(folder, name) : []));
}

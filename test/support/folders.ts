import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = mkdtempSync(join(tmpdir(), 'flatleaf-test-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** A new empty folder, removed when the process ends. */
export function tempFolder() {
  return mkdtempSync(join(root, 'case-'));
}

/** The files anywhere in a folder whose bytes hold any of these. */
export function filesHolding(folder: string, ...traces: (string | Uint8Array)[]) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .filter(({ parentPath, name }) => {
      const bytes = readFileSync(join(parentPath, name));
      return traces.some((trace) => bytes.includes(Buffer.from(trace)));
    })
    .map(({ name }) => name);
}

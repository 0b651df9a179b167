import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * The PDFs that are made to be dragged out of the window. A mail program may read one long after the drop, so they
 * stay until Flatleaf quits or something is erased.
 */
export class DraggedFiles implements Disposable {
  #root?: string;
  readonly #made = new Map<string, Promise<string>>();

  /** `write` fills a fresh folder and gives the file's path. It runs once for the same `content`. */
  get(content: unknown, write: (folder: string) => Promise<string>): Promise<string> {
    const key = JSON.stringify(content);
    this.#root ??= mkdtempSync(join(tmpdir(), 'flatleaf-drag-'));
    const making = this.#made.get(key) ?? write(mkdtempSync(join(this.#root, 'pdf-')));
    this.#made.set(key, making);
    making.catch(() => this.#made.delete(key));
    return making;
  }

  holds(path: string): boolean {
    return this.#root !== undefined && path.startsWith(this.#root);
  }

  clear(): void {
    if (this.#root) rmSync(this.#root, { recursive: true, force: true });
    this.#root = undefined;
    this.#made.clear();
  }

  [Symbol.dispose](): void {
    this.clear();
  }
}
